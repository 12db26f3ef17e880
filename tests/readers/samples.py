"""Small synthetic files in the formats of meters and markets, for the tests and as seeds of the fuzzer."""

import datetime
import io
import zipfile

import xlwt

MIDNIGHT = datetime.datetime(2024, 6, 13, tzinfo=datetime.UTC)


def stamp(minutes, form="%Y-%m-%d %H:%M"):
    return (MIDNIGHT + datetime.timedelta(minutes=minutes)).strftime(form)


def table(header="time,load [kW]", values=(1, 2, 3, 4), step=60):
    return f"{header}\n" + "".join(f"{stamp(step * row)},{value}\n" for row, value in enumerate(values))


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def xls(sheets, from_1904=False):
    """`sheets` maps names to rows. A cell is a value, or a value with its number format."""
    book = xlwt.Workbook()
    book.dates_1904 = from_1904
    styles = {}
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                value, form = cell if isinstance(cell, tuple) else (cell, "General")
                sheet.write(row, column, value, styles.setdefault(form, xlwt.easyxf(num_format_str=form)))
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def nem12_channel(suffix, days, minutes=360, unit="KWH"):
    """Each day is its values, its quality, and any records 400."""
    lines = [f"200,6001234567,E1B1,1,{suffix},N1,M1,{unit},{minutes},"]
    for number, (values, quality, *events) in enumerate(days):
        lines += [
            f"300,{stamp(1440 * number, '%Y%m%d')},{','.join(map(str, values))},{quality},,,20240701000000,",
            *events,
        ]
    return lines


def nem12(*channels):
    return "\r\n".join(["100,NEM12,202407010000,FROM,TO", *(line for lines in channels for line in lines), "900", ""])


def green_button(*readings):
    """Each reading is the fields of its ReadingType, and its values for hours. The types stand last, in reverse."""
    entries, types = [], []
    for number, (fields, values) in enumerate(readings):
        base = f"UsagePoint/1/MeterReading/{number}"
        intervals = "\n".join(
            f"<espi:IntervalReading><espi:timePeriod><espi:duration>3600</espi:duration><espi:start>"
            f"{int(MIDNIGHT.timestamp()) + 3600 * hour}</espi:start></espi:timePeriod><espi:value>{value}</espi:value>"
            "</espi:IntervalReading>"
            for hour, value in enumerate(values)
        )
        entries += [
            f'<entry><link rel="self" href="{base}"/><link rel="related" href="{base}/IntervalBlock"/>'
            f'<link rel="related" href="ReadingType/{number}"/><content><espi:MeterReading/></content></entry>',
            f'<entry><link rel="up" href="{base}/IntervalBlock"/><content><espi:IntervalBlock>{intervals}'
            "</espi:IntervalBlock></content></entry>",
        ]
        described = "".join(f"<espi:{key}>{value}</espi:{key}>" for key, value in fields.items())
        types.insert(
            0,
            f'<entry><link rel="self" href="ReadingType/{number}"/><content><espi:ReadingType>{described}'
            "</espi:ReadingType></content></entry>",
        )
    feed = "\n".join(entries + types)
    return f'<feed xmlns="http://www.w3.org/2005/Atom" xmlns:espi="http://naesb.org/espi">\n{feed}</feed>'


PRICES = "<currency_Unit.name>EUR</currency_Unit.name><price_Measure_Unit.name>MWH</price_Measure_Unit.name>"
POWERS = "<quantity_Measure_Unit.name>MAW</quantity_Measure_Unit.name>"


def entsoe_series(points, minutes=(0, 240), resolution="PT60M", curve="A03", about=PRICES):
    name = "quantity" if POWERS in about else "price.amount"
    start, end = (stamp(minute, "%Y-%m-%dT%H:%MZ") for minute in minutes)
    listed = "\n".join(
        f"<Point><position>{position}</position><{name}>{value}</{name}></Point>" for position, value in points.items()
    )
    return (
        f"<TimeSeries>{about}<curveType>{curve}</curveType><Period><timeInterval><start>{start}</start><end>{end}</end>"
        f"</timeInterval><resolution>{resolution}</resolution>\n{listed}</Period></TimeSeries>"
    )


def entsoe(*series):
    return f'<?xml version="1.0"?>\n<Publication_MarketDocument>{"".join(series)}</Publication_MarketDocument>'


def mscons_item(obis, quantities):
    """Each quantity is "QUALIFIER:VALUE" with an optional ":UNIT", for a quarter hour in summer time."""
    segments = ["LIN+1", f"PIA+5+{obis.replace(':', '?:')}:SRW"]
    for number, quantity in enumerate(quantities):
        start, end = (stamp(15 * (number + later), "%Y%m%d%H%M") for later in (0, 1))
        segments += [f"QTY+{quantity}", f"DTM+163:{start}?+02:303", f"DTM+164:{end}?+02:303"]
    return segments


def mscons(*parts, between=""):
    head = ["UNA:+,? ", "UNB+UNOC:3+1:500+2:500+240701:0800+1++TL", "UNH+1+MSCONS:D:04B:UN:2.4b", "LOC+172+51234567890"]
    return f"'{between}".join([*head, *(segment for part in parts for segment in part), "UNT+9+1", "UNZ+1+1", ""])
