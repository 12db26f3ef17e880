import { type KeyboardEvent, useId, useMemo, useState } from "react";
import { findPlaces, type Place, placeLabel, type Town } from "../service/places";

/** A combobox over the names of towns. The form cannot be sent until one of them is chosen. */
export function PlaceSearch({
  towns,
  place,
  onChange,
}: {
  towns: Town[];
  place?: Place;
  onChange: (place: Place | null) => void;
}) {
  const id = useId();
  const [query, setQuery] = useState<string>();
  const [active, setActive] = useState(0);
  const found = useMemo(() => (query ? findPlaces(towns, query) : []), [towns, query]);
  const choose = (chosen: Place | undefined) => {
    if (!chosen) return;
    onChange(chosen);
    setQuery(undefined);
  };
  const press = (event: KeyboardEvent) => {
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (found.length === 0 || (!move && event.key !== "Enter")) return;
    event.preventDefault();
    if (move) setActive((active + move + found.length) % found.length);
    else choose(found[active]);
  };
  const hint = place
    ? `${place.latitude}°, ${place.longitude}°, in the time zone ${place.zone}.`
    : query && query.length > 1 && found.length === 0
      ? "No such town is listed. Try a larger one nearby, or coordinates such as 50.78, 6.08."
      : "A town, or a latitude and a longitude. It sets the time zone, and where the sun stands.";
  return (
    <div className="field">
      <label htmlFor={id}>Place</label>
      <input
        id={id}
        ref={(input) => input?.setCustomValidity(place ? "" : "Type a town, and choose it from the list.")}
        role="combobox"
        autoComplete="off"
        aria-autocomplete="list"
        aria-expanded={found.length > 0}
        aria-controls={`${id}list`}
        aria-activedescendant={found.length > 0 ? `${id}${active}` : undefined}
        aria-describedby={`${id}help`}
        value={query ?? (place ? placeLabel(place) : "")}
        onKeyDown={press}
        onChange={({ target }) => {
          setQuery(target.value);
          setActive(0);
          onChange(null);
        }}
      />
      <ul className="suggestions" id={`${id}list`} role="listbox" aria-label="Places">
        {found.map((each, index) => (
          <li
            key={index}
            id={`${id}${index}`}
            role="option"
            aria-selected={index === active}
            onClick={() => choose(each)}
          >
            {placeLabel(each)}{" "}
            <span className="help">
              {each.latitude}°, {each.longitude}°
            </span>
          </li>
        ))}
      </ul>
      <p className="help" id={`${id}help`}>
        {hint} Place names are from GeoNames, under CC BY 4.0.
      </p>
    </div>
  );
}
