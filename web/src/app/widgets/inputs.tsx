import { type InputHTMLAttributes, type ReactNode, type SubmitEvent, useId } from "react";

type Attributes = Omit<InputHTMLAttributes<HTMLInputElement>, "onChange">;

export function TextInput(props: { label: string; help?: string; onChange: (text: string) => void } & Attributes) {
  const { label, help, onChange, ...rest } = props;
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input id={id} aria-describedby={`${id}help`} onChange={(event) => onChange(event.target.value)} {...rest} />
      {help && (
        <p className="help" id={`${id}help`}>
          {help}
        </p>
      )}
    </div>
  );
}

interface ChoiceProps {
  label: string;
  help?: string;
  value: string;
  /** Each is a value and its label. */
  choices: (readonly [string, string])[];
  onChange: (value: string) => void;
}

export function Choice({ label, help, value, choices, onChange }: ChoiceProps) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.target.value)}>
        {choices.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
      {help && <p className="help">{help}</p>}
    </div>
  );
}

export function Tick({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange: (on: boolean) => void;
}) {
  return (
    <label className="tick">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}

/** A menu with a button that adds the choice. Selecting alone does nothing, since arrow keys select each entry in turn. */
export function Adder(props: Pick<ChoiceProps, "label" | "choices"> & { onAdd: (value: string) => void }) {
  const add = (event: SubmitEvent<HTMLFormElement>) => {
    event.preventDefault();
    const select = event.currentTarget.querySelector("select");
    if (select?.value) props.onAdd(select.value);
    event.currentTarget.reset();
  };
  return (
    <form className="adder" onSubmit={add}>
      <select aria-label={props.label} required>
        <option value="">{props.label}…</option>
        {props.choices.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
      <button>Add</button>
    </form>
  );
}

export function Form({
  onSubmit,
  className,
  children,
}: {
  onSubmit: () => void;
  className?: string;
  children: ReactNode;
}) {
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    onSubmit();
  };
  return (
    <form className={className ?? "stack"} onSubmit={submit}>
      {children}
    </form>
  );
}
