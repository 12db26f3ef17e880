import { useRemembered } from "../../remembered";
import { href } from "../../routes";
import { Choice, TextInput, Tick } from "../../widgets/inputs";
import { useEditor } from "../context";
import { Study, type StudyProps } from "./study";
import { GridSweep, RandomSweep } from "./sweeps";

const targets = new Map([
  ["min_autonomy", "Autonomy"],
  ["min_renewable_share", "Renewable share"],
  ["max_emissions", "Emissions"],
  ["min_self_sufficient_hours", "Self-sufficient hours"],
]);

export function StudiesTab({ busy, start }: StudyProps) {
  const { id } = useEditor();
  const [form, setForm] = useRemembered(`studies/${id}`, { by: "20%", frozen: false, limit: "min_autonomy", to: "" });
  const front = () =>
    start(
      "pareto",
      { limit: form.limit, ...(form.to && { to: form.to }) },
      `Cost against ${targets.get(form.limit)?.toLowerCase() ?? ""}`,
    );
  return (
    <div className="stack">
      <GridSweep busy={busy} start={start} />
      <RandomSweep busy={busy} start={start} />
      <div className="halves">
        <Study
          title="Sensitivity"
          about="Moves each price and the discount rate up and down, to show which matters most."
          action="Run sensitivity"
          busy={busy}
          onStart={() => start("sensitivity", { by: [form.by], frozen: form.frozen }, `Sensitivity to ${form.by}`)}
        >
          <Choice
            label="Up and down by"
            value={form.by}
            choices={["5%", "10%", "20%", "50%"].map((share) => [share, share])}
            onChange={(by) => setForm({ ...form, by })}
          />
          <Tick
            label="Keep the sizes of the unchanged scenario"
            checked={form.frozen}
            onChange={(frozen) => setForm({ ...form, frozen })}
          />
        </Study>
        <Study
          title="Cost of a target"
          about="Tightens a target step by step, and finds the lowest cost at each."
          action="Run front"
          busy={busy}
          onStart={front}
        >
          <Choice
            label="Target"
            value={form.limit}
            choices={[...targets]}
            onChange={(limit) => setForm({ ...form, limit })}
          />
          <TextInput
            label="As far as"
            placeholder="The best that can be reached"
            help="Such as 70%, or 20 t."
            unit={/^[\d.]+$/.test(form.to) ? (form.limit === "max_emissions" ? "kg" : "fraction") : undefined}
            value={form.to}
            onChange={(to) => setForm({ ...form, to })}
          />
        </Study>
      </div>
      <p className="muted">
        To screen technologies without a time series, compare their{" "}
        <a href={href("levelised-costs")}>levelised costs</a>.
      </p>
    </div>
  );
}
