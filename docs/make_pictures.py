"""Remakes the manual's pictures from pfwd's own output on its samples: python docs/make_pictures.py

It needs the test dependencies, and pdftoppm, chromium and chromedriver on the path.
"""

import contextlib
import io
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import typst
from PIL import Image
from selenium import webdriver

import pfwd
from pfwd.sheets.model import Chart, Show
from pfwd.sheets.paper import paper_sheet
from pfwd.web.server import Server
from pfwd.writers.fonts import font_files
from pfwd.writers.svg_chart import plot_svg

DOCS = Path(__file__).resolve().parent
SAMPLES = ("drop", "day", "proctor", "field", "trial", "extrapolate", "ri", "plate", "wave", "backcalc", "phi")
RECORD_SHEET = "Data No.,Test No.,Drop height,Weight\n1~6,No.1,37.5,15\n7~12,,42.5,\n13~18,,47.5,\n"
WIDTH_MM, DPI = 180, 108
LARGEST_BYTES = 80_000


def charts():
    """For each picture: a result, and which charts of its sheet stand side by side, counted from 0."""
    limits = {"rho_dmax_g_cm3": 2.05, "rho_s_g_cm3": 2.68, "min_dc_percent": 90}
    sand = pfwd.compaction_curves("proctor.csv", test="Sand")
    pfwd.save(sand, "sand.json")
    return {
        "station": (pfwd.analyze("A001.CSV", soil="gravel"), [0]),
        "compaction": (sand, [0]),
        "acceptance": (pfwd.accept_density("sand-replacement.csv", reference="sand.json", min_dc_percent=90), [0]),
        "trial": (pfwd.trial_embankment("trial-fill.csv", **limits), [0]),
        "extrapolation": (pfwd.extrapolate_density("ritto.csv", dmax_mm=100, rho_s_g_cm3=2.664), [0, 1]),
        "ri-calibration": (pfwd.calibrate_ri_gauge("ri-specimens.csv"), [0, 1]),
        "plate-load": (pfwd.analyze_plate_load("plate.csv"), [3]),
        "waveform": (pfwd.analyze_waves("W001.csv", density_g_cm3=1.8, drop=9), [0, 1]),
        "back-analysis": (pfwd.back_analyze("W002.csv", "start.toml"), [0, 1]),
        "friction-angle": (pfwd.friction_angle("phi-curve.csv", ring_radius_cm=30, modulus_mpa=500), [0, 1]),
    }


def save(image, path):
    image.convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(path, optimize=True)
    if path.stat().st_size > LARGEST_BYTES:
        raise SystemExit(f"{path} is over {LARGEST_BYTES} bytes")


def chart_picture(result, chosen, lang):
    pages = paper_sheet(result, lang).shown(Show.PRINT)
    found = [block for page in pages for block in page.shown(Show.PRINT) if isinstance(block, Chart)]
    for at in chosen:
        chart = found[at]._replace(quadrant=None, height_mm=70)
        Path(f"{at}.svg").write_text(plot_svg(chart, WIDTH_MM / len(chosen)), encoding="utf-8")
    images = ", ".join(f'image("{at}.svg")' for at in chosen)
    row = f"#set page(width: auto, height: auto, margin: 1mm)\n#stack(dir: ltr, {images})"
    Path("row.typ").write_text(row, encoding="utf-8")
    fonts = typst.Fonts(False, False, [str(path.parent) for path in font_files()])
    return Image.open(io.BytesIO(typst.compile("row.typ", font_paths=fonts, format="png", ppi=DPI)))


def sheet_picture(lang):
    pfwd.save(pfwd.analyze("A001.CSV", soil="gravel"), f"{lang}.pdf", lang=lang)
    subprocess.run(["pdftoppm", "-png", "-r", "90", "-singlefile", f"{lang}.pdf", lang], check=True)
    return Image.open(f"{lang}.png")


def page_picture(lang):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for argument in ("--headless", "--no-sandbox", "--hide-scrollbars", "--window-size=1280,820"):
        options.add_argument(argument)
    # The system may have no Japanese font, so the browser is shown the one that the sheets use.
    fonts = Path("share/fonts")
    fonts.mkdir(parents=True, exist_ok=True)
    for font in font_files():
        shutil.copy(font, fonts)
    environment = {**os.environ, "XDG_DATA_HOME": str(fonts.parent.resolve())}
    driver = webdriver.ChromeService(shutil.which("chromedriver"), env=environment)
    server = Server("job/B001.CSV", lang=lang)
    server.start()
    with contextlib.closing(server), webdriver.Chrome(options, driver) as browser:
        browser.get(server.address)
        browser.find_element("css selector", "[data-no='13']").click()
        return Image.open(io.BytesIO(browser.get_screenshot_as_png()))


def main():
    for name in SAMPLES:
        pfwd.write_example(name)
    Path("A001.record.csv").write_text(RECORD_SHEET, encoding="utf-8")
    Path("job").mkdir()
    shutil.copy("B001.CSV", "job")
    Path("job/pfwd.toml").write_text('soil = "gravel"\nmin_k30 = 110\n', encoding="utf-8")
    results = charts()
    for lang in ("en", "ja"):
        save(sheet_picture(lang), DOCS / f"sheet-{lang}.png")
        save(page_picture(lang), DOCS / "pictures" / f"page-{lang}.png")
        for name, (result, chosen) in results.items():
            save(chart_picture(result, chosen, lang), DOCS / "pictures" / f"{name}-{lang}.png")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main()
