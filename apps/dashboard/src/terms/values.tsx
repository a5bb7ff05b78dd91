import type { VNode } from 'preact';
import type { Doc } from './document';
import { applies, givenIn, type Points, type Section, valueText } from './part';
import './terms.css';

/** A document to read: the fields that it gives, and the defaults of those that apply. */
export function Values({
  sections,
  doc,
  terms = doc,
  nameOf,
}: {
  sections: Section[];
  doc: Doc;
  terms?: Doc;
  nameOf: Points['nameOf'];
}): VNode {
  return (
    <div class="values">
      {sections.map(({ title, isFolded, parts }) => {
        const given = parts.flatMap((part) => {
          const usual = !isFolded && applies(part, doc, terms) ? part.fallback : undefined;
          const text = valueText(part, givenIn(doc, part) ?? usual, nameOf);
          return text ? [{ part, text }] : [];
        });
        return (
          given.length > 0 && (
            <section key={title}>
              <h3>{title}</h3>
              <dl>
                {given.map(({ part, text }) => (
                  <div key={part.path}>
                    <dt>{part.label}</dt>
                    <dd>{text}</dd>
                  </div>
                ))}
              </dl>
            </section>
          )
        );
      })}
    </div>
  );
}
