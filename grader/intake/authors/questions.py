from grader.submissions.questions import changed_since, suggest_variant, which_variant

__all__ = ["changed_since", "suggest_variant", "which_variant"]
