import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

type ButtonProps = ComponentProps<'button'> & { icon?: LucideIcon; tone?: 'primary' | 'plain' };

export function Button({ icon: Icon, tone, className = '', children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button ${tone ?? ''} ${className}`} {...rest}>
      {Icon && <Icon size={15} aria-hidden />}
      {children && <span>{children}</span>}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { icon: LucideIcon; label: string }): ReactNode {
  return <Button tone="plain" className="icon-only" aria-label={label} title={label} {...rest} />;
}
