import { ArrowLeftRight, Plus, X } from "lucide-react";
import { useState, type ReactElement } from "react";
import { BRANCH_TABLES } from "../../study/catalogue.ts";
import { addMember, findRow, idText, listOf, rowsOf, setField, type Row } from "../../study/edits/index.ts";
import { branchRef, factorOf, memberId, reversed, withFactor } from "../../study/edits/members.ts";
import type { Problem } from "../../study/problems.ts";
import { didYouMean } from "../../study/suggest.ts";
import type { ElementRef, Study } from "../../study/types.ts";
import { isRecord } from "../../study/values.ts";
import { Button, IconButton } from "../common/Button.tsx";
import { Notice } from "../common/Notice.tsx";
import { NumberField } from "../common/NumberField.tsx";
import { Select } from "../common/Select.tsx";
import { TextField } from "../common/TextField.tsx";
import { labelOf } from "../diagram/model/network.ts";
import { edit } from "../store/study.ts";
import { ElementLink } from "./ElementLink.tsx";
import { MOST_OPTIONS } from "./FieldEditor.tsx";
import "./members.css";
import { Section } from "./Section.tsx";

const MOST_LISTED = 60;

interface MembersProps {
  study: Study;
  element: ElementRef;
  row: Row;
  problems: Problem[];
}

interface MemberProps {
  study: Study;
  member: unknown;
  isLast: boolean;
  /** Nothing in its place removes it. */
  replace: (verb: string, ...by: Row[]) => void;
}

function Member({ study, member, isLast, replace }: MemberProps): ReactElement {
  const id = memberId(member);
  const ref = branchRef(study, id);
  const branch = ref && findRow(study, ref);
  const ends = [branch?.from, branch?.to].map(idText);
  const way = (factorOf(member) < 0 ? ends.toReversed() : ends).join(" → ");
  const setFactor = (factor = 1): void => replace("Set the factor of", withFactor(member, factor));
  return (
    <li>
      <div className="member-name">
        {ref && branch ? <ElementLink to={ref}>{labelOf(branch)}</ElementLink> : <span>{id || "No id"}</span>}
        <span className="fine-print">{branch ? way : "no such circuit or link"}</span>
      </div>
      <NumberField
        hideLabel
        label={`Factor of ${id}`}
        placeholder="1"
        value={isRecord(member) ? (member.factor as number | undefined) : undefined}
        onCommit={setFactor}
        onClear={setFactor}
      />
      <IconButton
        small
        icon={ArrowLeftRight}
        label={`Reverse ${id}`}
        onClick={() => replace("Reverse", reversed(member))}
      />
      <IconButton small icon={X} label={`Remove ${id}`} disabled={isLast} onClick={() => replace("Remove")} />
    </li>
  );
}

function NewMember({ study, element, row }: Omit<MembersProps, "problems">): ReactElement | null {
  const [chosen, setChosen] = useState("");
  const held = new Set(listOf(row.members).map(memberId));
  const others = BRANCH_TABLES.flatMap((table) => rowsOf(study, table)).filter(
    ({ id }) => !held.has(idText(id)),
  );
  const ids = others.map(({ id }) => idText(id));
  if (others.length === 0) return null;
  const add = (id: string): string | void => {
    if (held.has(id)) return "It is a member already.";
    if (!ids.includes(id)) return `There is no such circuit or link.${didYouMean(id, ids)}`;
    edit(`Add ${id} to interface ${element.id}`, (now) => addMember(now, element, id));
    setChosen("");
  };
  if (others.length > MOST_OPTIONS)
    return <TextField label="New member" placeholder="its id" value="" onCommit={(id) => add(id.trim())} />;
  const options = others.map(({ from, to }, at) => ({
    value: ids[at],
    label: `${ids[at]} (${idText(from)} – ${idText(to)})`,
  }));
  const value = ids.includes(chosen) ? chosen : "";
  return (
    <div className="member-new">
      <Select hideLabel label="New member" options={options} value={value} onChange={setChosen} />
      <Button small icon={Plus} disabled={value === ""} onClick={() => add(value)}>
        Add
      </Button>
    </div>
  );
}

/** An interface's circuits and links, each with the direction in which its flow counts as forward. */
export function Members({ problems, ...props }: MembersProps): ReactElement {
  const { study, element, row } = props;
  const members = listOf(row.members);
  const change = (what: string, next: readonly unknown[]): void =>
    edit(`${what} in interface ${element.id}`, (now) => setField(now, element, "members", next));
  return (
    <Section title="Members" note="direction and factor">
      <ul className="members">
        {members.slice(0, MOST_LISTED).map((member, at) => (
          <Member
            key={at}
            {...{ study, member }}
            isLast={members.length === 1}
            replace={(verb, ...by) => change(`${verb} ${memberId(member)}`, members.toSpliced(at, 1, ...by))}
          />
        ))}
      </ul>
      {members.length > MOST_LISTED && (
        <p className="muted">and {members.length - MOST_LISTED} more, in the Interfaces tab</p>
      )}
      {problems.map(({ severity, message }, index) => (
        <Notice key={index} tone={severity}>
          {message}
        </Notice>
      ))}
      <NewMember {...props} />
      {members.length > 1 && (
        <div className="inspector-actions">
          <Button small icon={ArrowLeftRight} onClick={() => change("Reverse all", members.map(reversed))}>
            Reverse all
          </Button>
        </div>
      )}
    </Section>
  );
}
