import {
  Cable,
  ChevronDown,
  CirclePlus,
  createLucideIcon,
  MousePointer2,
  Spline,
  Trash2,
  Unplug,
  Zap,
  type LucideIcon,
} from "lucide-react";
import type { ReactElement } from "react";
import { CATALOGUE, INJECTION_TABLES, isAmong, type InjectionTable } from "../../../study/catalogue.ts";
import { hintOf, keysText, type Command } from "../../commands/command.ts";
import { Button, IconButton } from "../../common/Button.tsx";
import { Menu, MenuItem } from "../../common/Menu.tsx";
import { optionsOf } from "../../common/options.ts";
import { Select } from "../../common/Select.tsx";
import { useSelection } from "../../store/selection.ts";
import { chooseColours, chooseTool, useDiagram, type Tool } from "../diagram-store.ts";
import { addUnit, deleteSelection } from "../editing/commands.ts";
import { ESCAPE } from "../editing/escape.ts";
import { DIAGRAM } from "../editing/keys.ts";
import { isBus } from "../editing/sketches.ts";
import { COLOUR_MODES, type ColourMode } from "../model/colouring.ts";
import type { Network } from "../model/network.ts";
import { tableSymbol } from "../scene/symbols.ts";
import type { Stage } from "../stage.ts";
import { PictureControls } from "./PictureControls.tsx";
import { Search } from "./Search.tsx";

/** The menu shows what the diagram will draw. */
const UNIT_KINDS = INJECTION_TABLES.map((table) => {
  const shapes = tableSymbol(table, { x: 12, y: 12 }, 11, "", "");
  return {
    table,
    icon: createLucideIcon(
      table,
      shapes.map(({ d }) => ["path", { d, key: d }]),
    ),
  };
});

const COLOUR_OPTIONS = optionsOf(COLOUR_MODES);

const TOOL_COMMANDS: Record<Tool, Command> = { ...DIAGRAM.commands, ...ESCAPE.commands };

interface ToolButtonProps {
  tool: Tool;
  icon: LucideIcon;
  /** The part of its name that is shown, where there is room. */
  text?: string;
  stage: Stage | undefined;
}

function ToolButton({ tool, icon, text, stage }: ToolButtonProps): ReactElement {
  const command = TOOL_COMMANDS[tool];
  const inHand = useDiagram((state) => state.tool === tool);
  const choose = (): void => {
    chooseTool(tool === "what-if" && inHand ? "select" : tool);
    stage?.element.focus();
  };
  return (
    <Button
      variant="quiet"
      icon={icon}
      aria-label={command.label}
      title={hintOf(command)}
      aria-pressed={inHand}
      onClick={choose}
    >
      {text && <span className="diagram-tool-text">{text}</span>}
    </Button>
  );
}

function addOrArm(table: InjectionTable): void {
  const { selection } = useSelection.getState();
  const hasBus = selection.length === 1 && isBus(selection[0]);
  chooseTool(hasBus ? "select" : table);
  if (hasBus) addUnit(table, selection[0]);
}

interface ToolbarProps {
  network: Network;
  colourMode: ColourMode;
  stage: Stage | undefined;
}

export function Toolbar({ network, colourMode, stage }: ToolbarProps): ReactElement {
  const placingUnit = useDiagram((state) => isAmong(INJECTION_TABLES, state.tool));
  const hasSelection = useSelection((state) => state.selection.some(({ table }) => table !== "periods"));
  return (
    <div className="diagram-toolbar" role="group" aria-label="Drawing tools">
      <ToolButton tool="select" icon={MousePointer2} stage={stage} />
      <ToolButton tool="buses" icon={CirclePlus} text="Bus" stage={stage} />
      <ToolButton tool="circuits" icon={Spline} text="Circuit" stage={stage} />
      <ToolButton tool="links" icon={Cable} text="DC link" stage={stage} />
      <Menu
        trigger={
          <Button
            variant="quiet"
            icon={Zap}
            aria-label="Add unit"
            title="Add unit"
            data-armed={placingUnit || undefined}
          >
            <span className="diagram-tool-text">Unit</span>
            <ChevronDown aria-hidden />
          </Button>
        }
      >
        {UNIT_KINDS.map(({ table, icon }) => (
          <MenuItem
            key={table}
            icon={icon}
            keys={keysText(TOOL_COMMANDS[table])}
            onSelect={() => addOrArm(table)}
          >
            {CATALOGUE[table].kind}
          </MenuItem>
        ))}
      </Menu>
      <IconButton
        icon={Trash2}
        label={DIAGRAM.commands.delete.label}
        title={hintOf(DIAGRAM.commands.delete)}
        disabled={!hasSelection}
        onClick={deleteSelection}
      />
      <span className="diagram-divider" />
      <ToolButton tool="what-if" icon={Unplug} text="What-if" stage={stage} />
      <span className="spacer" />
      <Search network={network} />
      <Select
        className="diagram-colour"
        label="Colour by"
        options={COLOUR_OPTIONS}
        value={colourMode}
        onChange={chooseColours}
      />
      {stage && <PictureControls stage={stage} geographic={network.projection.geographic} />}
    </div>
  );
}
