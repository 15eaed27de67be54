import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

type ButtonProps = ComponentProps<'button'> & {
  icon?: LucideIcon;
  tone?: 'primary' | 'plain';
  /** Set if pressing it twice quickly means twice. Otherwise the second click of a double click is ignored. */
  repeats?: boolean;
};

/** A disabled one stays focusable, so that pressing Undo for the last time does not lose the focus. */
export function Button(props: ButtonProps): ReactNode {
  const {
    icon: Icon,
    tone,
    className = '',
    disabled,
    onClick,
    children,
    repeats = 'aria-pressed' in props,
    ...rest
  } = props;
  return (
    <button
      type="button"
      className={`button ${tone ?? ''} ${className}`}
      aria-disabled={disabled || undefined}
      // By the second click another button may have slid under the pointer, so this is the rule and not the exception.
      onClick={(event) => (disabled || (event.detail > 1 && !repeats) ? event.preventDefault() : onClick?.(event))}
      {...rest}
    >
      {Icon && <Icon size={15} aria-hidden />}
      {children && <span>{children}</span>}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { icon: LucideIcon; label: string }): ReactNode {
  return <Button tone="plain" className="icon-only" aria-label={label} title={label} {...rest} />;
}
