"""The pages' phrases in English, one module a page. No two share a key."""

from service.web.pages.phrases import chart, common, jobs, subscribe

TABLES = [page.PHRASES for page in (common, subscribe, chart, jobs)]
