/** Made-up data in the layouts that users bring. */

const two = (value: number) => String(value).padStart(2, "0");
const quarterHour = 900_000;

/** Quarter hours of 2024 as a German grid operator exports them: local time, stamped at the end, in Windows-1252. */
export function germanMeterExport(days = 366) {
  const [summerStart, summerEnd] = [Date.UTC(2024, 2, 31, 1), Date.UTC(2024, 9, 27, 1)];
  const lines = ["Zählpunkt;DE0000000000000000000000000000001;;", "Datum;Uhrzeit;Bezug [kWh];Einspeisung [kWh]"];
  const amounts: number[] = [];
  let energy = 0;
  let peak = 0;
  for (let row = 1; row <= 96 * days; row++) {
    const end = Date.UTC(2023, 11, 31, 23) + row * quarterHour;
    const wall = new Date(end + (end >= summerStart && end < summerEnd ? 8 : 4) * quarterHour);
    const hour = wall.getUTCHours();
    const isOpen = wall.getUTCDay() > 0 && hour >= 7 && hour < 19;
    const drawn = 4 + (isOpen ? 8 : 0) + (isOpen && hour === 18 ? 9 : 0) + ((row * 7) % 5) / 4;
    amounts.push(drawn);
    energy += drawn;
    peak = Math.max(peak, 4 * drawn);
    const date = `${two(wall.getUTCDate())}.${two(wall.getUTCMonth() + 1)}.${wall.getUTCFullYear()}`;
    const values = [drawn, row % 96 === 52 ? 0.5 : 0].map((value) => value.toFixed(2).replace(".", ","));
    lines.push([date, `${two(hour)}:${two(wall.getUTCMinutes())}`, ...values].join(";"));
  }
  return { content: Buffer.from(lines.join("\r\n"), "latin1"), energy, peak, drawn: amounts };
}

/** Day-ahead prices from the start of a German year. `billFor` takes the kWh of each quarter hour. */
export function hourlyPrices(year: number, days = year % 4 === 0 ? 366 : 365) {
  const priceAt = (hour: number) => 40 + ((hour * 37) % 101) + (Math.floor(hour / 24) % 7) * 9;
  const rows = Array.from(
    { length: 24 * days },
    (_, hour) => `${new Date(Date.UTC(year, 0, 1, hour - 1)).toISOString()},${priceAt(hour)}`,
  );
  return {
    content: ["time,Price [EUR/MWh]", ...rows].join("\n"),
    billFor: (drawn: number[]) =>
      drawn.reduce((bill, energy, row) => bill + (energy * priceAt(Math.floor(row / 4))) / 1000, 0),
  };
}

/** A typical year in EPW, with a sun that follows the seasons and clouds that change by the day. */
export function weatherFile(): Buffer {
  const latitude = (50.8 * Math.PI) / 180;
  const lines = [
    "LOCATION,Synthetic,-,DEU,Synthetic,000000,50.8,15.0,1.0,200.0",
    ...["DESIGN CONDITIONS,0", "TYPICAL/EXTREME PERIODS,0", "GROUND TEMPERATURES,0"],
    ...["HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0", "COMMENTS 1,", "COMMENTS 2,", "DATA PERIODS,1,1,Data,Sunday,1/1,12/31"],
  ];
  for (let row = 0; row < 8760; row++) {
    const [day, hour] = [Math.floor(row / 24), row % 24];
    const season = -Math.cos((2 * Math.PI * (day + 10)) / 365);
    const daytime = Math.cos((Math.PI * (hour - 11.5)) / 12);
    const declination = 0.409 * season;
    const height = Math.sin(latitude) * Math.sin(declination) + Math.cos(latitude) * Math.cos(declination) * daytime;
    const sun = Math.max(0, height);
    const beam = sun > 0.05 ? 100 * ((day * 5) % 7) : 0;
    const irradiances = [beam * sun + 220 * sun, beam, 220 * sun].map(Math.round);
    const date = new Date(Date.UTC(2023, 0, 1 + day));
    const stamp = [2023, date.getUTCMonth() + 1, date.getUTCDate(), hour + 1, 0, "?"];
    const air = [(10 + 8 * season + 3 * daytime).toFixed(1), 5, 70, 99000 + 100 * (day % 9), 0, 0, 300];
    const rest = [0, 0, 0, 0, 180, 2 + (day % 5), 5, 5, 20, 2000, 9, 999999999, 0, 0, 0, 88, 0.2, 0, 0];
    lines.push([...stamp, ...air, ...irradiances, ...rest].join());
  }
  return Buffer.from(lines.join("\n"));
}
