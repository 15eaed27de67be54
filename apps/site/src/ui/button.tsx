import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

type ButtonProps = ComponentProps<'button'> & { icon?: LucideIcon; tone?: 'primary' | 'plain' };

/** A disabled one stays focusable, so that pressing Undo for the last time does not lose the focus. */
export function Button(props: ButtonProps): ReactNode {
  const { icon: Icon, tone, className = '', disabled, onClick, children, ...rest } = props;
  return (
    <button
      type="button"
      className={`button ${tone ?? ''} ${className}`}
      aria-disabled={disabled || undefined}
      onClick={disabled ? (event) => event.preventDefault() : onClick}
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
