// Reducers whose actions' names say what they do.
export type Todo = { id: number; isDone: boolean };
export type Todos = { items: Todo[]; filter: string; isOpen: boolean; isLoading: boolean };
export type TodoAction =
  | { type: 'ADD_TODO'; payload: Todo }
  | { type: 'REMOVE_TODO'; id: number }
  | { type: 'TOGGLE_TODO'; payload: { id: number } }
  | { type: 'TOGGLE_PANEL' }
  | { type: 'OPEN_PANEL' }
  | { type: 'CLEAR_TODOS' }
  | { type: 'SET_FILTER'; payload: string }
  | { type: 'FETCH_SUCCESS' }
  | { type: 'ADD_IF_OPEN'; payload: Todo }
  | { type: 'HANDLED_ELSEWHERE'; payload: string };

export function todos(state: Todos, action: TodoAction): Todos {
  switch (action.type) {
    case 'ADD_TODO':
      return { ...state, items: [...state.items, action.payload] };
    case 'REMOVE_TODO':
      return { ...state, items: state.items.filter((todo) => todo.id !== action.id) };
    case 'TOGGLE_TODO': {
      const { id } = action.payload;
      return {
        ...state,
        items: state.items.map((todo) => (todo.id === id ? { ...todo, isDone: !todo.isDone } : todo)),
      };
    }
    case 'TOGGLE_PANEL':
      return { ...state, isOpen: !state.isOpen };
    case 'OPEN_PANEL':
      return { ...state, isOpen: true, filter: '' };
    case 'CLEAR_TODOS':
      return { ...state, items: [] };
    case 'SET_FILTER':
      return { ...state, filter: action.payload };
    case 'FETCH_SUCCESS':
      return { ...state, isLoading: false };
    case 'ADD_IF_OPEN':
      if (!state.isOpen) return state;
      return { ...state, items: [...state.items, action.payload] };
    default:
      return state;
  }
}

// Only casts say what its actions carry, and one of them is never described.
const KINDS = { TAG: 'tag', PARSE: 'parse' };
type Tagging = { type: string; tag: { text: string; mark: symbol } };
// biome-ignore lint/suspicious/noExplicitAny: an untyped action is the point
export function tags(state: Tagging['tag'][] = [], action: any): Tagging['tag'][] {
  switch (action.type) {
    case KINDS.TAG: {
      const { tag } = action as Tagging;
      return tag.text.length > 0 ? [...state, tag] : state;
    }
    case KINDS.PARSE:
      return action.source.tags;
    default:
      return state;
  }
}

export function bell(count: number, action: { type: 'ring' } | { type: 'rest' }): number {
  // @ts-expect-error: only a browser has it
  if (action.type === 'ring') alert(count);
  return count + 1;
}
