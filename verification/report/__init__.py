"""The record of a run as one HTML page. It needs no network, and holds no script."""

from verification.report.page import html_report

__all__ = ["html_report"]
