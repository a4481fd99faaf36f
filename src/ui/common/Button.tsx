import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";

export interface ButtonProps extends ComponentProps<"button"> {
  variant?: "plain" | "primary" | "quiet" | "danger";
  icon?: LucideIcon;
  small?: boolean;
}

export function Button({
  variant,
  icon: Icon,
  small,
  className,
  children,
  ...rest
}: ButtonProps): ReactElement {
  const classes = ["button", variant, small && "small", children === undefined && "icon-only", className];
  return (
    <button type="button" className={classes.filter(Boolean).join(" ")} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

/** A button with an icon alone. `label` is its name and its hint. */
export function IconButton({
  label,
  ...rest
}: ButtonProps & { icon: LucideIcon; label: string }): ReactElement {
  return <Button variant="quiet" aria-label={label} title={label} {...rest} />;
}
