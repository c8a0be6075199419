"""Asks the open readings of a file at the terminal, one at a time."""

from ..calculation.questions import Question
from ..errors import one_line
from ..jobs import Job

_MOST_ROUNDS = 4  # an answer may bring a further question to light


def answered(job: Job, takes_proposals: bool) -> Job:
    """The job with the answers that were given; the same job if there were none."""
    seen: set[tuple[str, tuple[str, ...]]] = set()
    for _ in range(_MOST_ROUNDS):
        questions = [each for each in job.questions if (each.typed, each.choices) not in seen]
        seen |= {(each.typed, each.choices) for each in questions}
        given = {each: each.proposal if takes_proposals else _ask(each) for each in questions}
        answers = {each: answer for each, answer in given.items() if answer}
        if not answers:
            break
        for each, answer in answers.items() if takes_proposals else ():
            print(one_line(f"{each.cells[0]}: '{each.typed}' means {answer}"))
        job = job.confirmed(answers)
    return job


def _ask(question: Question) -> str:
    """The choice that was made, or a name that was typed. Empty if the question is left open."""
    print(f"\n{one_line(', '.join(question.cells[:3]))}: {one_line(question.text)}")
    for number, choice in enumerate(question.choices, 1):
        print(f"  {number}  {one_line(choice)}")
    usual = "Enter takes 1, and 0 leaves it open" if question.proposal else "Enter leaves it open"
    while True:
        try:
            reply = input(f"A number, or one of our names ({usual}): ").strip()
        except EOFError:  # nobody is there, so nothing is accepted
            print()
            return ""
        if not reply.isdecimal():
            return reply or question.proposal
        if int(reply) <= len(question.choices):
            return ("", *question.choices)[int(reply)]
        print(f"There is no choice {reply}.")
