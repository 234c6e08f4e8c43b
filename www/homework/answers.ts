// The answers format, version 1: each question with its setup, and what the student said. It holds no marks.

import * as v from "valibot";
import { Answer, Ask } from "../questions/ask";
import { atMost, formatBundle, readBundle, words } from "../sharing/bundle";

export const MOST_QUESTIONS = 500;
export const MOST_NAME_LETTERS = 120;

const Answers = v.strictObject({
  student: words(MOST_NAME_LETTERS),
  title: words(300),
  pages: atMost(
    MOST_QUESTIONS,
    v.strictObject({ label: words(40), link: v.string(), ask: Ask, answer: v.optional(Answer) }),
  ),
});
export type Answers = v.InferOutput<typeof Answers>;
export type Work = Omit<Answers, "student">;

export function readAnswers(text: string): Promise<Answers> {
  return readBundle("answers", Answers, text);
}

export function formatAnswers(answers: Answers): string {
  return formatBundle("answers", { ...answers, title: answers.title.slice(0, 300) } as Answers);
}
