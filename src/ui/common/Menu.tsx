import type { LucideIcon } from "lucide-react";
import { DropdownMenu as Radix } from "radix-ui";
import { useId, type ReactElement, type ReactNode } from "react";

interface MenuProps {
  /** A `Button` or an `IconButton`. */
  trigger: ReactElement;
  align?: "start" | "end";
  children: ReactNode;
}

export function Menu({ trigger, align = "start", children }: MenuProps): ReactElement {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="menu" align={align} sideOffset={4} collisionPadding={8}>
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface MenuItemProps {
  onSelect: () => void;
  icon?: LucideIcon;
  /** A second, quieter line. */
  hint?: string;
  /** The keys that do the same. */
  keys?: string;
  disabled?: boolean;
  children: ReactNode;
}

export function MenuItem({
  onSelect,
  icon: Icon,
  hint,
  keys,
  disabled,
  children,
}: MenuItemProps): ReactElement {
  const hintId = useId();
  return (
    <Radix.Item
      className="menu-item"
      disabled={disabled}
      aria-describedby={hint ? hintId : undefined}
      onSelect={() => onSelect()}
    >
      {Icon && <Icon aria-hidden />}
      <span>
        {children}
        {hint && (
          <span id={hintId} className="menu-hint fine-print" aria-hidden>
            {hint}
          </span>
        )}
      </span>
      {keys && <kbd aria-hidden>{keys}</kbd>}
    </Radix.Item>
  );
}

export function MenuSeparator(): ReactElement {
  return <Radix.Separator className="menu-separator" />;
}
