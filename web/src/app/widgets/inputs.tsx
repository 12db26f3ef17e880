import { type InputHTMLAttributes, type ReactNode, type SubmitEvent, useId, useState } from "react";

type Attributes = Omit<InputHTMLAttributes<HTMLInputElement>, "onChange">;

interface TextProps extends Attributes {
  label: string;
  help?: string;
  unit?: string;
  onChange: (text: string) => void;
}

export function TextInput({ label, help, unit, onChange, ...rest }: TextProps) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <span className="with-unit">
        <input
          id={id}
          aria-describedby={`${id}unit ${id}help`}
          onChange={(event) => onChange(event.target.value)}
          {...rest}
        />
        {unit && (
          <span className="unit" id={`${id}unit`}>
            {unit}
          </span>
        )}
      </span>
      {help && (
        <p className="help" id={`${id}help`}>
          {help}
        </p>
      )}
    </div>
  );
}

export function NumberInput(props: TextProps) {
  return <TextInput type="number" step="any" required {...props} />;
}

interface ChoiceProps {
  label: string;
  help?: string;
  value: string;
  /** The empty value then stands for no answer. */
  required?: boolean;
  /** Each is a value and its label. */
  choices: (readonly [string, string])[];
  onChange: (value: string) => void;
}

export function Choice({ label, help, value, required, choices, onChange }: ChoiceProps) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select id={id} value={value} required={required} onChange={(event) => onChange(event.target.value)}>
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
  required,
  onChange,
}: {
  label: string;
  checked: boolean;
  required?: boolean;
  onChange: (on: boolean) => void;
}) {
  return (
    <label className="tick">
      <input
        type="checkbox"
        checked={checked}
        required={required}
        onChange={(event) => onChange(event.target.checked)}
      />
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

export function NameAdder({ label, onAdd }: { label: string; onAdd: (name: string) => void }) {
  const [name, setName] = useState("");
  const add = () => {
    onAdd(name.trim());
    setName("");
  };
  return (
    <Form className="adder" onSubmit={add}>
      <input
        aria-label={label}
        placeholder={label}
        required
        pattern=".*\S.*"
        value={name}
        onChange={(event) => setName(event.target.value)}
      />
      <button>Add</button>
    </Form>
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
