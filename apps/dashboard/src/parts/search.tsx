import type { VNode } from 'preact';

function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** Whether a text has every word that was typed, in any order, whatever its case and accents. */
export function matcher(typed: string): (text: string) => boolean {
  const words = folded(typed).split(/\s+/).filter(Boolean);
  return (text) => {
    const plain = words.length > 0 ? folded(text) : '';
    return words.every((word) => plain.includes(word));
  };
}

export function SearchBox({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (value: string) => void;
}): VNode {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      maxLength={100}
      value={value}
      onInput={(event) => onChange(event.currentTarget.value)}
    />
  );
}
