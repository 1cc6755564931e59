"""The page lets nobody else in, and stays inside its folder."""

import os

import pytest

links = pytest.mark.skipif(os.name == "nt", reason="making a link needs a privilege on Windows")


def test_the_key_the_host_and_the_origin_are_checked(page, job):
    assert page.url.hostname == "127.0.0.1"
    assert "default-src 'none'" in page.request().getheader("Content-Security-Policy")
    refused = [
        page.request(root="/"),
        page.request("static/page.js", root=f"/{'0' * 32}/"),
        page.request(headers={"Host": f"example.test:{page.url.port}"}),
        page.request("", {"action": "settings", "min_k30": "1"}, {"Origin": "http://example.test"}),
        page.request("stop", {}, {"Origin": "null"}),
    ]
    assert [response.status for response in refused] == [403] * 5
    assert "110" in (job / "pfwd.toml").read_text()
    assert not page.server.state.stopped.is_set()


@links
def test_nothing_outside_is_read_or_written(page, job):
    outside = job.parent / "outside.csv"
    outside.write_text("測点,乾燥密度\nprivate,1.8\n", encoding="utf-8")
    (job / "link.csv").symlink_to(outside)
    for name in ("../outside.csv", "..\\outside.csv", str(outside), "link.csv"):
        response = page.file(name)
        assert "outside the opened folder" in response.error
        assert "private" not in response.text
    assert "private" not in page.request().text
    version = page.version()
    (job / "A001.record.csv").symlink_to(job.parent / "new.csv")
    assert page.file("A001.CSV", action="confirm", version=version).status == 400
    assert not (job.parent / "new.csv").exists()


def test_a_dropped_file_replaces_nothing(page, job):
    card = (job / "A001.CSV").read_bytes()
    assert "already" in page.add("A001.CSV", card).text
    page.add("../a001.csv", b"other")
    assert ((job / "A001.CSV").read_bytes(), (job / "added-1/a001.csv").read_bytes()) == (card, b"other")
    assert page.add("pfwd.toml", b"min_k30 = 1").status == page.add("con.csv", b"x").status == 400
    assert "10 MB" in page.add("big.csv", b"0" * 10_000_001).error
    assert not (job / "big.csv").exists()


def test_users_text_stays_text(page, cli, job):
    page.edit("describe", name="<script>x</script>")
    cli("analyze", job / "A001.CSV", "-o", "sheet.html")
    sheet = (job.parent / "sheet.html").read_text(encoding="utf-8")
    for text in (page.file("A001.CSV").text, sheet):
        assert "&lt;script&gt;x" in text
        assert "<script>x" not in text
    assert "data:image/svg+xml" in sheet
    assert "cannot name a station" in page.edit("describe", name="=1+1").error
