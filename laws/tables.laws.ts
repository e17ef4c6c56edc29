// Two tables, and a reference from one to the other that no chain of inserts and deletes can break.
import { smartConstructor, t } from 'adtlaws';

class Library {
  readonly authors = new Map<number, { name: string }>();
  readonly books = new Map<number, { author: number }>();

  insertAuthor(id: number, name: string): void {
    if (this.authors.has(id)) throw new RangeError(`Author ${id} exists.`);
    this.authors.set(id, { name });
  }

  insertBook(id: number, author: number): void {
    if (this.books.has(id) || !this.authors.has(author)) throw new RangeError(`Book ${id} cannot be added.`);
    this.books.set(id, { author });
  }

  /** Deletes the author's books too. */
  deleteAuthor(id: number): void {
    for (const [book, { author }] of this.books) if (author === id) this.books.delete(book);
    this.authors.delete(id);
  }

  deleteBook(id: number): void {
    this.books.delete(id);
  }
}

// Plain t.int() is enough for ids: values drawn earlier in a case come up again.
const id = t.int();

export const library = smartConstructor('Library', {
  args: [],
  make: () => new Library(),
  // Such a throw is a rejection, which must leave the library as it was.
  throws: RangeError,
  invariants: {
    'every book has its author': ({ authors, books }) => [...books.values()].every((book) => authors.has(book.author)),
  },
  view: ({ authors, books }) => ({ authors: new Map(authors), books: new Map(books) }),
  // The invariant alone would hold if the operations did nothing.
  operations: {
    insertAuthor: {
      args: [id, t.string()],
      mutate: (library, id, name) => library.insertAuthor(id, name),
      ensures: (before, after, id, name) => !before.authors.has(id) && after.authors.get(id)?.name === name,
    },
    insertBook: {
      args: [id, id],
      mutate: (library, id, author) => library.insertBook(id, author),
      ensures: (before, after, id, author) => !before.books.has(id) && after.books.get(id)?.author === author,
    },
    deleteAuthor: {
      args: [id],
      mutate: (library, id) => library.deleteAuthor(id),
      ensures: (before, after, id) =>
        !after.authors.has(id) &&
        [...before.books].every(([book, { author }]) => after.books.has(book) === (author !== id)),
    },
    deleteBook: {
      args: [id],
      mutate: (library, id) => library.deleteBook(id),
      ensures: (_before, after, id) => !after.books.has(id),
    },
  },
});
