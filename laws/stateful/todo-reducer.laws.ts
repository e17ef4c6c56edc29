// A reducer. It makes its own ids, so the actions that need one take it from the state.
import { smartConstructor, t } from 'adtlaws';

type Todo = { id: string; text: string; isDone: boolean };
type State = { todos: Todo[]; open: number; made: number };
type Action = { type: 'add'; text: string } | { type: 'toggle' | 'remove'; id: string } | { type: 'clearDone' };

function reduce(state: State, action: Action): State {
  const { todos, open, made } = state;
  if (action.type === 'add') {
    const todo = { id: `todo-${made}`, text: action.text, isDone: false };
    return { todos: [...todos, todo], open: open + 1, made: made + 1 };
  }
  if (action.type === 'clearDone') return { ...state, todos: todos.filter((todo) => !todo.isDone) };
  const found = todos.find((todo) => todo.id === action.id);
  if (!found) return state;
  if (action.type === 'remove') {
    return { ...state, todos: todos.filter((todo) => todo !== found), open: found.isDone ? open : open - 1 };
  }
  const toggled = todos.map((todo) => (todo === found ? { ...todo, isDone: !todo.isDone } : todo));
  return { ...state, todos: toggled, open: found.isDone ? open + 1 : open - 1 };
}

const idIn = (state: State) => t.literal(...state.todos.map((todo) => todo.id));

export const todos = smartConstructor('Todos', {
  args: [],
  make: (): State => ({ todos: [], open: 0, made: 0 }),
  invariants: {
    'counts the open todos': ({ todos, open }) => open === todos.filter((todo) => !todo.isDone).length,
    'has no id twice': ({ todos }) => new Set(todos.map((todo) => todo.id)).size === todos.length,
  },
  view: (state) => state.todos,
  operations: {
    // Any new id will do, so there is no one right list to model.
    add: {
      args: [t.string()],
      run: (state, text) => reduce(state, { type: 'add', text }),
      ensures: (before, after, text) => after.length === before.length + 1 && after.at(-1)?.text === text,
    },
    toggle: {
      args: (state) => [idIn(state)],
      run: (state, id) => reduce(state, { type: 'toggle', id }),
      model: (todos, id) => todos.map((todo) => (todo.id === id ? { ...todo, isDone: !todo.isDone } : todo)),
    },
    remove: {
      args: (state) => [idIn(state)],
      run: (state, id) => reduce(state, { type: 'remove', id }),
      model: (todos, id) => todos.filter((todo) => todo.id !== id),
    },
    clearDone: {
      run: (state) => reduce(state, { type: 'clearDone' }),
      model: (todos) => todos.filter((todo) => !todo.isDone),
    },
  },
});
