/** The questions about a site that no file answers. */
import type { ReactNode } from "react";
import type { Answers, Role } from "../scenario/site";
import { Choice, NumberInput, TextInput } from "../widgets/inputs";
import { labelFor } from "../wording";

export function Topic({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section className="panel stack">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

const directions = ["North", "North-east", "East", "South-east", "South", "South-west", "West", "North-west"];

interface Props {
  answers: Answers;
  /** What files are there for. */
  roles: Role[];
  /** The synthetic loads that there are. */
  shapes: string[];
  onChange: (answers: Answers) => void;
}

export function Questions({ answers, roles, shapes, onChange }: Props) {
  const { currency } = answers;
  const bind = (key: keyof Answers, label: string) => ({
    label,
    value: answers[key],
    onChange: (text: string) => onChange({ ...answers, [key]: text }),
  });
  const amount = (key: keyof Answers, label: string, unit: string) => ({ ...bind(key, label), unit, min: 0 });
  return (
    <>
      {!roles.includes("demand") && (
        <Topic title="Demand">
          <p className="help">
            Without a meter export, a synthetic load stands in. That is enough only for a first look.
          </p>
          <div className="field-grid wide">
            <NumberInput {...amount("consumption", "Yearly consumption", "kWh")} />
            <Choice {...bind("shape", "Kind of building")} choices={shapes.map((shape) => [shape, labelFor(shape)])} />
          </div>
        </Topic>
      )}
      <Topic title="Tariff">
        <div className="field-grid wide">
          {roles.includes("import") ? (
            <NumberInput
              {...amount("surcharge", "Surcharge", "ct/kWh")}
              help="Fees and taxes on top of the file's prices."
            />
          ) : (
            <NumberInput {...amount("price", "Price of electricity", "ct/kWh")} help="With all fees and taxes." />
          )}
          {!roles.includes("export") && <NumberInput {...amount("feedIn", "Paid for feed-in", "ct/kWh")} />}
          <NumberInput
            {...amount("peakCharge", "Peak charge", `${currency}/kW a year`)}
            help="On the year's highest power."
          />
          <NumberInput {...amount("standingCharge", "Standing charge", `${currency} a year`)} />
          <TextInput
            {...bind("currency", "Currency")}
            required
            pattern="[A-Z]{3}"
            help="Its code. A ct is a hundredth of it."
          />
        </div>
      </Topic>
      <Topic title="Roof">
        <div className="field-grid wide">
          <NumberInput {...amount("area", "Area for modules", "m²")} help="With 0, no PV is built." />
          <NumberInput {...amount("tilt", "Tilt", "°")} max={90} />
          <Choice
            {...bind("azimuth", "It faces")}
            choices={[["", "The equator"], ...directions.map((name, index) => [String(45 * index), name] as const)]}
          />
        </div>
      </Topic>
      <Topic title="What it costs to build">
        <p className="help">
          These are rough prices in euros. Put in those of an offer, if you have one. PV lasts 25 years, and a battery
          15.
        </p>
        <div className="field-grid wide">
          <NumberInput {...amount("pvCapex", "PV", `${currency}/kWp`)} />
          <NumberInput {...amount("pvOpex", "Upkeep of PV", `${currency}/kWp a year`)} />
          <NumberInput
            {...amount("batteryCapex", "Battery", `${currency}/kWh`)}
            help="With an inverter that fills it in two hours."
          />
          <NumberInput {...amount("interest", "Real interest rate", "%")} />
        </div>
      </Topic>
    </>
  );
}
