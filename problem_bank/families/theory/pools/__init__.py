"""Questions by topic, and situations to classify. A module is imported only when a task needs it.

Issued records name questions, options and situations by id. Add to these freely, but never remove an id or
change what it means.
"""
