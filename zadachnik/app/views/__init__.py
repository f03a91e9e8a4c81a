"""A module for each screen. A view calls the core and renders; it holds no rule of grading."""

from zadachnik.app.views import compose, course, desk, handout, jobs, journal, papers, results

BLUEPRINTS = [each.blueprint for each in (course, journal, jobs, compose, handout, papers, desk, results)]
