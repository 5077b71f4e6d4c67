// The controls of an event's form, drawn from its schema.
import { capitalised } from '../../../shared/letters.ts';
import type { Shape } from '../../input/shapes.ts';
import { rowsIn, type Typed } from './form-values.ts';
import type { Posted } from './forms.tsx';
import { Field } from '../page/layout.tsx';
import { Select } from '../page/parts.tsx';
import { t, type Html } from '../page/visit.ts';
import { codeText, fieldText, yesOrNo } from '../page/wording.ts';

interface FormContext extends Posted {
  process: string;
  /** The values that the case has seen in a field, such as the ids of its holds. */
  known(field: string): string[];
}

interface Props {
  sheet: FormContext;
  shape: Shape;
  path: string;
  typed?: Typed;
  required: boolean;
}

const FIRST_ROWS = 2;
const MORE_ROWS = 6;

export function Controls({ sheet, shape, path, typed, required }: Props): Html {
  const values = typeof typed === 'object' && !Array.isArray(typed) ? typed : {};
  return (
    <>
      {Object.entries(shape.properties ?? {}).map(([name, field]) => (
        <Control
          sheet={sheet}
          name={name}
          shape={field}
          path={`${path}.${name}`}
          typed={values[name]}
          required={required && Boolean(shape.required?.includes(name))}
        />
      ))}
    </>
  );
}

function Control(props: Props & { name: string }): Html {
  const { sheet, name, shape, path, typed, required } = props;
  const label = fieldText(name) + (required ? ' *' : '');
  const { items } = shape;
  if (shape.properties || items?.properties || items?.enum) {
    return (
      <fieldset>
        <legend>{label}</legend>
        {sheet.faults.has(path) && (
          <p class="error" role="alert">
            {sheet.faults.get(path)}
          </p>
        )}
        {!items ? (
          <div class="cells">
            <Controls {...props} />
          </div>
        ) : items.enum ? (
          <Ticks {...props} />
        ) : (
          <Rows {...props} shape={items} />
        )}
      </fieldset>
    );
  }
  if (items) {
    const lines = Array.isArray(typed) ? typed : [];
    const bad = lines.findIndex((_, line) => sheet.faults.has(`${path}[${line}]`));
    const error =
      bad < 0 ? sheet.faults.get(path) : `${t('Línea', 'Line')} ${bad + 1}: ${sheet.faults.get(`${path}[${bad}]`)}`;
    return (
      <Field label={label} hint={t('Un valor en cada línea.', 'One value on each line.')} error={error}>
        <textarea name={path} rows={4}>
          {lines.join('\n')}
        </textarea>
      </Field>
    );
  }
  return (
    <Field label={label} error={sheet.faults.get(path)}>
      <Input {...props} />
    </Field>
  );
}

function Input({ sheet, name, shape, path, typed }: Props & { name: string }): Html {
  const value = typeof typed === 'string' ? typed : undefined;
  const choices = shape.type === 'boolean' ? [true, false] : shape.enum;
  if (choices) {
    const words = (choice: unknown): string =>
      typeof choice === 'boolean' ? yesOrNo(choice) : capitalised(codeText(sheet.process, String(choice)));
    return (
      <Select
        name={path}
        value={value ?? shape.default?.toString()}
        blank=""
        options={choices.map((choice) => [String(choice), words(choice)])}
      />
    );
  }
  if (shape.format === 'date' || shape.format === 'month')
    return <input type={shape.format} name={path} value={value} />;
  const known = name.endsWith('Id') ? sheet.known(name) : [];
  const inputmode = shape.format === 'decimal' ? 'decimal' : shape.type === 'integer' ? 'numeric' : undefined;
  return (
    <>
      <input
        name={path}
        value={value}
        inputmode={inputmode}
        autocomplete="off"
        list={known.length ? path : undefined}
      />
      {known.length > 0 && (
        <datalist id={path}>
          {known.map((one) => (
            <option value={one} />
          ))}
        </datalist>
      )}
    </>
  );
}

function Ticks({ sheet, shape, path, typed }: Props): Html {
  return (
    <>
      {shape.items?.enum?.map(String).map((code) => (
        <label class="tick">
          <input type="checkbox" name={path} value={code} checked={Array.isArray(typed) && typed.includes(code)} />{' '}
          {capitalised(codeText(sheet.process, code))}
        </label>
      ))}
    </>
  );
}

function Rows({ sheet, shape, path, typed }: Props): Html {
  const rows = Array.isArray(typed) ? typed : [];
  const count = Math.max(FIRST_ROWS, rowsIn(sheet.form, path)) + (sheet.form.get('more') === path ? MORE_ROWS : 0);
  return (
    <>
      <input type="hidden" name={`rows:${path}`} value={count} />
      {Array.from({ length: count }, (_, row) => (
        <div class="cells">
          {sheet.faults.has(`${path}[${row}]`) && (
            <p class="error" role="alert">
              {sheet.faults.get(`${path}[${row}]`)}
            </p>
          )}
          <Controls sheet={sheet} shape={shape} path={`${path}[${row}]`} typed={rows[row]} required={false} />
        </div>
      ))}
      <button class="quiet" name="more" value={path}>
        {t('Más filas', 'More rows')}
      </button>
    </>
  );
}
