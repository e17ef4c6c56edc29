// Two tables, and a reference from one to the other that no chain of inserts and deletes can break.
import { smartConstructor, t } from 'adtlaws';

class Library {
  readonly authors = new Map<number, { name: string }>();
  readonly books = new Map<number, { author: number }>();

  insertAuthor(id: number, name: string): this | undefined {
    if (this.authors.has(id)) return undefined;
    this.authors.set(id, { name });
    return this;
  }

  insertBook(id: number, author: number): this | undefined {
    if (this.books.has(id) || !this.authors.has(author)) return undefined;
    this.books.set(id, { author });
    return this;
  }

  /** Deletes the author's books too. */
  deleteAuthor(id: number): this {
    for (const [book, { author }] of this.books) if (author === id) this.books.delete(book);
    this.authors.delete(id);
    return this;
  }

  deleteBook(id: number): this {
    this.books.delete(id);
    return this;
  }
}

// Plain t.int() is enough for ids: values drawn earlier in a case come up again.
const id = t.int();

export const library = smartConstructor('Library', {
  args: [],
  make: () => new Library(),
  // These operations change the library they are called on.
  mutable: true,
  invariants: {
    'every book has its author': ({ authors, books }) => [...books.values()].every((book) => authors.has(book.author)),
  },
  operations: {
    insertAuthor: { args: [id, t.string()], run: (library, id, name) => library.insertAuthor(id, name) },
    insertBook: { args: [id, id], run: (library, id, author) => library.insertBook(id, author) },
    deleteAuthor: { args: [id], run: (library, id) => library.deleteAuthor(id) },
    deleteBook: { args: [id], run: (library, id) => library.deleteBook(id) },
  },
});
