// The process in which mutants run: the one that checks laws, with the jobs of grading added.
import '../../run/child/main.js';
