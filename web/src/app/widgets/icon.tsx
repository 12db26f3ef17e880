const bolt = "M13 3 5 14h6l-1 7 9-11h-7z";

const strokes = new Map([
  ["house", "M3 11 12 4l9 7M5 10v10h14V10M10 20v-6h4v6"],
  ["people", "M9 5a3 3 0 1 0 0 6 3 3 0 0 0 0-6zM3 20c0-8 12-8 12 0M16 5c4 1 4 5 0 6M18 14c2 1 3 3 3 6"],
  ["bolt", bolt],
  ["converter", "M4 4h16v16H4zM20 4 4 20M7 9h4M13 15h4"],
  ["battery", "M3 8h15v9H3zM21 11v3M7 11v3M11 11v3"],
  ["pylon", "M7 21 12 3l5 18M6 8h12M4 13h16M9 13l7 6M15 13l-7 6"],
  ["arrows", "M3 12h18M7 8l-4 4 4 4M17 8l4 4-4 4"],
  ["sun", "M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM12 2v3M12 19v3M2 12h3M19 12h3M5 5l2 2M17 17l2 2M5 19l2-2M17 7l2-2"],
  ["turbine", "M12 10V2M12 10l7 4M12 10l-7 4M12 10v12M9 22h6"],
  ["waves", "M3 9c3-3 6 3 9 0s6 3 9 0M3 15c3-3 6 3 9 0s6 3 9 0"],
  ["flame", "M12 3c1 4 6 6 6 12a6 6 0 0 1-12 0c0-2 1-4 3-5 0 2 1 3 2 3 1-3-1-6 1-10z"],
  ["car", "M3 16v-4l3-5h11l4 5v4zM3 12h18M7 16v3M17 16v3"],
  ["banknote", "M3 7h18v10H3zM12 10a2 2 0 1 0 0 4 2 2 0 0 0 0-4z"],
  ["upload", "M12 16V4M7 9l5-5 5 5M4 16v4h16v-4"],
  ["download", "M12 4v12M7 11l5 5 5-5M4 16v4h16v-4"],
  ["close", "M6 6l12 12M18 6 6 18"],
  ["undo", "M8 5 3 10l5 5M3 10h12a5 5 0 0 1 0 10h-4"],
  ["redo", "M16 5l5 5-5 5M21 10H9a5 5 0 0 0 0 10h4"],
  ["run", "M7 4v16l13-8z"],
  ["options", "M4 7h9M17 7h3M4 17h3M11 17h9M15 4v6M9 14v6"],
  ["delete", "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13"],
]);

export function Icon({ name }: { name: string }) {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={strokes.get(name) ?? bolt} />
    </svg>
  );
}

export function IconButton(props: { icon: string; label: string; onClick: () => void; disabled?: boolean }) {
  const { icon, label, onClick, disabled } = props;
  // When a row goes, the next one's button moves under the pointer, where it would take the rest of a double click.
  const removes = icon === "delete" || icon === "close";
  return (
    <button
      type="button"
      className="quiet"
      aria-label={label}
      title={label}
      disabled={disabled}
      onClick={({ detail }) => (removes && detail > 1 ? undefined : onClick())}
    >
      <Icon name={icon} />
    </button>
  );
}

/** One of the drawings above, in one of the colours that `pages.css` defines for `.asset-icon`. */
export interface Picture {
  icon?: string;
  colour?: string;
}

export const memberPicture: Picture = { icon: "people" };

export function AssetIcon({ picture = {} }: { picture?: Picture }) {
  return (
    <span className="asset-icon" data-colour={picture.colour}>
      <Icon name={picture.icon ?? "bolt"} />
    </span>
  );
}
