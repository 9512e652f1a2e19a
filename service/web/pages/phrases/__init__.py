"""The pages' phrases in English, one module a page. No two share a key."""

from service.web.pages.phrases import calendar, chart, common, jobs, subscribe

TABLES = [page.PHRASES for page in (common, subscribe, calendar, chart, jobs)]
