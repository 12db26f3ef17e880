"""The formats of meters and markets, workbooks, and archives."""

import gzip
import io
import struct
import tarfile
import zipfile

import openpyxl
import pytest
import samples
import xlwt
from pytest import approx
from samples import POWERS, entsoe, entsoe_series, green_button, mscons, mscons_item, nem12, nem12_channel


def figures(found, *keys):
    return tuple(found[key] for key in keys)


def test_nem12_is_in_market_time_and_null_intervals_are_gaps(read):
    days = [([1, 2, 3, 4], "A"), ([0, 0, 5, 6], "V", "400,1,2,N,,", "400,3,4,A,,"), ([0, 0, 0, 0], "N")]
    content = nem12(nem12_channel("E1", days), nem12_channel("B1", [([100, 200, 300, 400], "A")], unit="WH"))
    used = read.series(content, "--column", "E1", "--zone", "Australia/Sydney")
    assert figures(used, "first", "rows", "missing", "energy") == ("2024-06-12T14:00:00Z", 12, 6, 21)
    assert read.series(content, "--column", "generation")["energy"] == approx(1)
    assert "'E1' or 'B1'" in read.refusal(content)


def test_nem12_may_change_its_step_and_lack_its_first_record(read):
    later = [line.replace("20240613", "20240614") for line in nem12_channel("E1", [([1] * 288, "A")], minutes=5)]
    found = read.series("\n".join(nem12_channel("E1", [([2] * 48, "A")], minutes=30) + later))
    assert figures(found, "rows", "missing", "energy") == (48 + 288, 0, 96 + 288)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (nem12(nem12_channel("E1", [([1, 2, 3], "A")])), "data:3: The day has 3 values"),
        (nem12(nem12_channel("E1", [([1, 2, 3, 4], "A")], unit="KVARH")), "'KVARH', which is not a known unit"),
        ("100,NEM13,202407010000,FROM,TO\n250,6001234567,11,1,11\n900\n", "NEM13"),
        (mscons(mscons_item("1-1:1.29.0", ["220:1"])).replace("UNT", "XXX"), "cut short"),
        (mscons().replace("MSCONS", "UTILMD"), "'UTILMD'"),
        (mscons(["LIN+1", "QTY+220:4711", "DTM+9:20240613:102"]), "meter readings"),
        (green_button(({"uom": 99}, [1, 2])), "'uom 99', which is not a known unit"),
        (entsoe(entsoe_series({5: 1})), "'5' is not a valid position"),
        (entsoe(entsoe_series({1: 1}))[:-30], "data:3: This is not valid XML"),
        (
            "<Acknowledgement_MarketDocument><Reason><text>No matching data</text></Reason>"
            "</Acknowledgement_MarketDocument>",
            "No matching data",
        ),
        ("<rss><item/></rss>", "XML of the kind 'rss'"),
        ("<!DOCTYPE html><html><table></table></html>", "web page"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_faulty_file_is_refused_with_its_cause(read, content, words):
    assert words in read.refusal(content)


def test_green_button_follows_its_links_to_unit_and_direction(read):
    content = green_button(
        ({"flowDirection": 1, "uom": 72, "powerOfTenMultiplier": -3}, [1_000_000, 2_500_000]),
        ({"flowDirection": 19, "uom": 72, "powerOfTenMultiplier": 3}, [4, 5]),
    )
    assert figures(read.series(content, "--column", "delivered"), "first", "energy") == ("2024-06-13T00:00:00Z", 3.5)
    assert read.series(content, "--column", "received")["energy"] == approx(9)
    assert "'delivered' or 'received'" in read.refusal(content)


def test_green_button_gas_is_in_therms(read):
    assert read.series(green_button(({"uom": 169}, [1, 2])))["energy"] == approx(3 * 29.3071, rel=1e-5)


def test_entsoe_holds_a_point_only_on_a_curve_of_blocks(read):
    assert figures(read.series(entsoe(entsoe_series({1: 10, 3: -5.5}))), "unit", "rows", "sum") == ("EUR/MWh", 4, 9)
    assert figures(read.series(entsoe(entsoe_series({1: 10, 3: 2}, curve="A01"))), "missing", "sum") == (2, 12)


def test_entsoe_days_follow_each_other_but_resolutions_and_plants_are_series(read):
    days = [entsoe_series({1: price}, (1440 * day, 1440 * (day + 1))) for day, price in enumerate((1, 2))]
    assert figures(read.series(entsoe(*days)), "rows", "sum") == (48, 72)
    both = entsoe(entsoe_series({1: 1}), entsoe_series({1: 2}, resolution="PT15M"))
    assert "'PT60M' or 'PT15M'" in read.refusal(both)
    assert read.series(both, "--column", "PT15M")["sum"] == 32
    plants = [
        entsoe_series({1: power}, about=f"{POWERS}<MktPSRType><psrType>{code}</psrType></MktPSRType>")
        for code, power in (("B16", 3), ("B19", 5))
    ]
    assert read.series(entsoe(*plants), "--column", "wind onshore")["energy"] == 4 * 5000


@pytest.mark.parametrize("between", ["", "\r\n"])
def test_mscons_takes_its_unit_from_the_obis_code_and_leaves_out_unusable_values(read, between):
    content = mscons(
        mscons_item("1-1:1.29.0", ["220:1,234", "20:0", "67:2"]),
        mscons_item("1-1:2.29.0", ["220:4:KWT", "220:8:KWT"]),
        between=between,
    )
    bought = read.series(content, "--column", "1.29.0")
    assert figures(bought, "first", "missing", "energy") == ("2024-06-12T22:00:00Z", 1, 3.234)
    assert read.series(content, "--column", "export")["energy"] == 3


def test_mscons_values_may_follow_one_start_and_a_step(read):
    segments = ["DTM+163:202406130000?+01:303", "DTM+672:30:806", "LIN+1", "QTY+220:1:KWH", "QTY+220:2:KWH"]
    assert figures(read.series(mscons(segments)), "first", "step_minutes", "energy") == ("2024-06-12T23:00:00Z", 30, 3)


def test_xml_entities_are_never_expanded_and_nesting_is_limited(read):
    secret = read.save("77", "secret")
    declared = f'<!DOCTYPE a [<!ENTITY x SYSTEM "file://{secret}">]>\n'
    content = entsoe(entsoe_series({1: "&x;"})).replace("\n", "\n" + declared, 1)
    assert "data:2: The XML declares an entity" in read.refusal(content)
    assert "limit of 32 levels" in read.refusal("<feed>" * 33 + "</feed>" * 33)


def test_a_period_that_would_fill_the_memory_is_refused_at_once(read):
    assert "past the limit" in read.refusal(entsoe(entsoe_series({1: 1}, (0, 3_000_000), "PT1M")))


@pytest.mark.parametrize("from_1904", [False, True])
@pytest.mark.parametrize("form", ["dd.mm.yyyy hh:mm", "General"])
def test_xls_dates_count_from_the_workbooks_own_day(read, from_1904, form):
    midnight = 45456 - 1462 * from_1904
    rows = [["time", "Wärme € [kW]"], *([(midnight + hour / 24, form), 1.234 * hour] for hour in range(4))]
    found = read.series(samples.xls({"data": rows}, from_1904))
    assert figures(found, "column", "first", "step_minutes") == ("Wärme € [kW]", "2024-06-13T00:00:00Z", 60)
    assert found["energy"] == approx(6 * 1.234)


def test_xls_texts_and_numbers_of_every_kind_survive_a_long_sheet(read):
    # Its strings fill many records, and its numbers are stored as integers, as hundredths and in full.
    values = [(-3, 0.25, 1 / 3, 2**31)[row % 4] for row in range(2000)]
    rows = [
        [samples.stamp(15 * row), value, value, "Prüfung ✓" * (row % 3) + str(row)] for row, value in enumerate(values)
    ]
    found = read.series(samples.xls({"data": [["time", "a", "b", "text"], *rows]}), "--column", "b")
    assert figures(found, "rows", "missing", "min") == (2000, 0, -3)
    assert found["sum"] == approx(sum(values), rel=1e-11)


def test_an_xls_formula_counts_by_its_stored_result(read):
    content = samples.xls({"data": [["load"], [1], [xlwt.Formula("1+1")], [4]]})
    assert "data:3: This row holds a formula that was never calculated" in read.refusal(content)
    assert read.series(content.replace(struct.pack("<Q", 0xFFFF000000000003), struct.pack("<d", 2)))["sum"] == 7


def test_an_xls_file_that_is_cut_short_is_refused(read):
    assert "damaged or cut short" in read.refusal(samples.xls({"data": [[row] for row in range(900)]})[:6000])


def xlsx(sheets, change=lambda text: text):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    buffer = io.BytesIO()
    book.save(buffer)
    with zipfile.ZipFile(buffer) as archive:
        return samples.zipped({name: change(archive.read(name).decode()) for name in archive.namelist()})


def test_formulas_that_were_never_calculated_are_not_zeros(read):
    rows = [["time", "load", "double"], *([samples.stamp(60 * row), row, f"=2*B{row + 2}"] for row in range(4))]
    for stored in ("<v />", "<v>0</v>"):
        content = xlsx(
            {"data": rows}, lambda text, stored=stored: text.replace("<v />", stored).replace("<v/>", stored)
        )
        assert "data:2: This row holds a formula" in read.refusal(content, "--column", "double")
        assert read.series(content, "--column", "load")["sum"] == 6
    stamps = [["time", "load"], [samples.MIDNIGHT.replace(tzinfo=None), 1], *(["=A2+1/24", 1] for _ in range(5))]
    assert "data:3: This row holds a formula" in read.refusal(xlsx({"data": stamps}), "--column", "load")


@pytest.mark.parametrize("write", [xlsx, samples.xls])
def test_another_sheet_with_data_is_pointed_out(read, write):
    sheets = {"about": [["Meter", 4711], ["Year", 2024]], "2024": [[1]] * 20}
    assert read.series(write(sheets))["warnings"] == []
    content = write(sheets | {"2025": [[2]] * 4})
    assert (
        "'2024' is read because it is the longest, but there are also data in '2025'"
        in read.series(content)["warnings"][0]
    )
    assert figures(read.series(content, "--sheet", "2025"), "sum", "warnings") == (8, [])


TEXT = samples.table().encode()


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress(TEXT),
        gzip.compress(TEXT[:30]) + gzip.compress(TEXT[30:]) + bytes(8),
        samples.zipped(
            {"export/": "", "export/load.csv": TEXT, "README.txt": "1", "__MACOSX/._load.csv": "", "a.pdf": ""}
        ),
        gzip.compress(samples.zipped({"load": gzip.compress(TEXT)})),
        samples.zipped({"load.xlsx": xlsx({"data": [["load"], [1], [9]]})}),
    ],
    ids=["gzip", "members", "zip", "nested", "workbook"],
)
def test_an_archive_is_unpacked(read, content):
    assert read.series(content)["sum"] == 10


def test_an_archive_that_is_damaged_ambiguous_or_too_deep_is_refused(read):
    assert "damaged or cut short" in read.refusal(gzip.compress(TEXT)[:-5])
    assert "'a.csv' and 'b.csv'" in read.refusal(samples.zipped({"a.csv": TEXT, "b.csv": TEXT}))
    assert "no data file" in read.refusal(samples.zipped({}))
    content = TEXT
    for _ in range(33):
        content = gzip.compress(content)
    assert "limit of 32 levels" in read.refusal(content)


def test_all_that_is_unpacked_counts_against_one_limit(read):
    assert "limit of 300 MB" in read.refusal(gzip.compress(b"1" * 10**6) * 301)
    stated = bytearray(samples.zipped({"a.csv": TEXT}))
    struct.pack_into("<I", stated, stated.index(b"PK\1\2") + 24, 301 * 10**6)
    assert "limit of 300 MB" in read.refusal(bytes(stated))


def tar():
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("empty"))
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "name", "way"),
    [
        (b"PAR1\x15\x04", "Parquet", "read_parquet"),
        (b"\x89HDF\r\n", "netCDF", "xarray"),
        (b"%PDF-1.7", "PDF", "CSV"),
        (tar(), "tar", "Unpack"),
        (samples.zipped({"META-INF/manifest.xml": "", "content.xml": ""}), "OpenDocument", ".xlsx"),
        (b"version https://git-lfs.github.com/spec/v1\n", "Git LFS", "git lfs pull"),
    ],
    ids=range(6),
)
def test_a_format_that_is_not_read_is_named_with_a_way_forward(read, content, name, way):
    message = read.refusal(content)
    assert name in message and way in message
