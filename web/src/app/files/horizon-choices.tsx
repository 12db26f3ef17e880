import { formatDuration } from "../../format";
import type { HorizonChoices, HorizonPlan } from "../scenario/horizon";
import { Tick } from "../widgets/inputs";
import { counted } from "../wording";

export interface Consent extends HorizonChoices {
  /** The number of days that the user has agreed to shorten the horizon to. */
  days?: number;
}

export function isAgreed({ cut, obstacle }: HorizonPlan, { days }: Consent): boolean {
  return obstacle === undefined && (!cut || cut.days === days);
}

interface Props {
  plan: HorizonPlan;
  choices: Consent;
  /** For a new scenario, which has no dates of its own. */
  alwaysFollows?: boolean;
  onChange: (choices: Consent) => void;
}

/** What the files do to the time axis, and the user's say in that. */
export function HorizonView(props: Props) {
  const { plan, choices, onChange } = props;
  const { follow, fine, cut, obstacle } = plan;
  if (obstacle) return <p className="notice warning">{obstacle}</p>;
  return (
    <div>
      {cut && (
        <div className="notice warning">
          <p>
            {cut.file} covers only {counted(cut.days, "day")}, and a part says little about a whole year. A longer file
            is better.
          </p>
          <Tick
            label={`Shorten the scenario to ${counted(cut.days, "day")}`}
            required
            checked={choices.days === cut.days}
            onChange={(isOn) => onChange({ ...choices, days: isOn ? cut.days : undefined })}
          />
        </div>
      )}
      {follow !== undefined && !props.alwaysFollows && (
        <Tick
          label="Run over the dates of the data"
          checked={follow}
          onChange={(isOn) => onChange({ ...choices, follow: isOn })}
        />
      )}
      {fine && (
        <Tick
          label={`Model each ${formatDuration(60 * fine.minutes)}: truer peaks, slower runs`}
          checked={fine.isChosen}
          onChange={(isOn) => onChange({ ...choices, fine: isOn })}
        />
      )}
      <p className="help" role="status">
        {plan.remarks.join(" ")}
      </p>
    </div>
  );
}
