"""The head of a sheet from the settings above a table."""

from pfwd.core.results import Heading
from pfwd.readers.table.dates import date_or_none
from pfwd.readers.table.model import Table
from pfwd.readers.table.schema import Role, fold_name

# Put these among a schema's settings, and `heading_of` finds them.
HEADING_ROLES = (
    Role("survey", "調査名称?|調査件名|工事名称?|件名|survey(?:name)?|project(?:name)?|job"),
    Role("date", "(?:調査|試験|測定)(?:年月)?日|日付|年月日|(?:test|survey)?date"),
    Role("weather", "天候|天気|weather"),
    Role("place", "(?:調査|試験|測定)?場所|現場名?|place|site(?:name)?|location"),
    Role("material", "地盤材料|材料|土質|(?:ground)?material"),
    Role("testers", "(?:試験|測定)者名?|testers?|testedby|operators?"),
    Role("waveform", "波形|waveforms?"),
)


def yes_or_no(text: str | None) -> bool | None:
    folded = fold_name(text or "")
    if folded in ("有", "有り", "あり", "yes", "true"):
        return True
    return False if folded in ("無", "無し", "なし", "no", "false") else None


def heading_of(table: Table) -> Heading:
    """What the lines above the table say."""
    text = table.setting_text
    return Heading(
        text("survey"), date_or_none(text("date")), text("weather"), text("place"), text("material"), text("testers"),
        yes_or_no(text("waveform")),
    )  # fmt: skip
