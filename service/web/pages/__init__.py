"""The subscribe page and the jobs page."""

from service.web.pages.routes import add_pages

__all__ = ["add_pages"]
