import { Search as SearchIcon } from "lucide-react";
import { useId, useMemo, useState, type KeyboardEvent, type ReactElement } from "react";
import { CATALOGUE } from "../../../study/catalogue.ts";
import { hintOf } from "../../commands/command.ts";
import { select } from "../../store/selection.ts";
import { zoomTo } from "../diagram-store.ts";
import { DIAGRAM } from "../editing/keys.ts";
import type { Drawn, Network } from "../model/network.ts";
import { searchIn } from "../model/search.ts";

const MOST_MATCHES = 8;

export function Search({ network }: { network: Network }): ReactElement {
  const id = useId();
  const [query, setQuery] = useState("");
  const [active, setActive] = useState(0);
  const open = query.trim() !== "";
  const search = useMemo(() => (open ? searchIn(network) : undefined), [network, open]);
  const matches = useMemo(() => search?.(query, MOST_MATCHES) ?? [], [search, query]);

  const choose = ({ ref }: Drawn): void => {
    select([ref]);
    zoomTo([ref]);
    setQuery("");
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = event.key === "ArrowDown" ? 1 : event.key === "ArrowUp" ? -1 : 0;
    if (event.key === "Escape") setQuery("");
    else if (event.key === "Enter" && matches[active]) choose(matches[active]);
    else if (step !== 0 && matches.length > 0) {
      event.preventDefault();
      setActive((active + step + matches.length) % matches.length);
    }
  };
  return (
    <div className="diagram-search">
      <SearchIcon aria-hidden />
      <input
        className="input"
        type="search"
        role="combobox"
        aria-label={DIAGRAM.commands.search.label}
        title={hintOf(DIAGRAM.commands.search)}
        placeholder="Search"
        aria-autocomplete="list"
        aria-expanded={matches.length > 0}
        aria-controls={matches.length > 0 ? id : undefined}
        aria-activedescendant={matches[active] && `${id}-${active}`}
        data-committed={open ? undefined : ""}
        autoComplete="off"
        spellCheck={false}
        value={query}
        onChange={(event) => {
          setQuery(event.target.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => setQuery("")}
      />
      {matches.length > 0 && (
        <ul
          id={id}
          className="menu"
          role="listbox"
          aria-label="Matches"
          onMouseDown={(event) => event.preventDefault()}
        >
          {matches.map((match, index) => (
            <li
              key={match.key}
              id={`${id}-${index}`}
              className="menu-item"
              role="option"
              aria-selected={index === active}
              data-highlighted={index === active ? "" : undefined}
              onPointerMove={() => setActive(index)}
              onClick={() => choose(match)}
            >
              <span className="spacer truncated">{match.label}</span>{" "}
              <span className="muted">{CATALOGUE[match.ref.table].singular}</span>
            </li>
          ))}
        </ul>
      )}
      {open && matches.length === 0 && (
        <p className="menu muted" role="status">
          Nothing has that name.
        </p>
      )}
    </div>
  );
}
