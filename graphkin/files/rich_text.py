"""Plain text from the HTML and LaTeX that course systems leave in a table's cells."""

from __future__ import annotations

import html
import re
import unicodedata

_FROM_HTML = (
    # What is not shown:  <style>p {color: red}</style>
    (r"<(annotation|script|style)\b.*?</\1>", ""),
    # An equation as a picture gives its source:  <img alt="LaTeX: v_B" src="…">
    (r"""<img\b[^<>]*?\balt=(["'])(?:LaTeX: )?(.*?)\1[^<>]*>""", r" \2 "),
    # MathML's subscripts, and the spaces between its elements:  <msub><mi>v</mi> <mi>B</mi></msub>
    (r"<msub>\s*<mi[^<>]*>([^<>]*)</mi>\s*", r"\1_"),
    (r"(?<=</m[ino]>)\s+(?=<m)", ""),
    # Subscripts and powers:  v<sub>B</sub>   s<sup>2</sup>
    (r"\s*<sub>\s*", "_"),
    (r"\s*<sup>\s*", "^"),
    # The tags that part words:  <p>   <br/>   </td>
    (r"</?(?:p|br|div|li|tr|td|h[1-6]|math)\b[^<>]*>", " "),
    # Any other tag:  <span class="x">   </o:p>
    (r"</?[a-z][a-z0-9:]*(?:\s[^<>]*)?/?>", ""),
)
"""Each pattern with its plain text, in the order in which they are applied."""

_SIGN_OF_LATEX = r"[\\$]|[_^]\{"
"""A backslash, a dollar sign, or a script in braces such as `v_{B}`."""
_TYPEFACE = r"\\(?:math(?:rm|bf|it|sf)|text(?:rm|bf|it)?|operatorname|boldsymbol|bm|vec|overrightarrow|bar|overline)"
_FROM_LATEX = (
    (r"\\[,;:! ]|\\q?quad\b|~", " "),  # spaces:  \,   \quad   ~
    (rf"{_TYPEFACE}\b ?|\\(?:left|right|rm|bf|displaystyle)\b ?", ""),  # mere looks:  \mathrm   \vec   \left
    (r"\\dot ?\{?\\theta\}?", "omega"),  # \dot{\theta}
    (r"\\ddot ?\{?\\theta\}?", "alpha"),  # \ddot\theta
    (r"\\(d?dot) ?\{?s\}?", r"s\1"),  # \dot{s} is sdot
    (r"\\[dt]?frac ?\{((?:[^{}]|\{[^{}]*\})*)\} ?", r"\1 / "),  # the \frac{m} of \frac{m}{s^{2}}
    (r"\^\{?\\circ\}?|\\degree\b", "°"),  # ^{\circ}
    (r"\\(?:cdot|times)\b", "·"),
    (r"\\angle ?", "∠"),
    (r"\\[()\[\]]|\$", " "),  # what encloses mathematics:  \(   \]   $
    (r"[\\{}]", ""),  # what is left, so that \omega is omega
    (r" ?([_^]) ?", r"\1"),  # v _ B
    (r"(?<=[a-z]) / (?=s\b|min\b)", "/"),  # a fraction that is a unit:  m / s
)
"""Each pattern with its plain text, in the order in which they are applied."""


def plain_text(text: str) -> str:
    r"""A cell's words without their HTML or LaTeX, with subscripts after `_` and powers after `^`.

    >>> plain_text(r"<p>Find &omega;<sub>CD</sub> and \(\vec{v}_{C}\).</p>")
    'Find ω_CD and v_C .'
    """
    if "<" in text:
        for pattern, plain in _FROM_HTML:
            text = re.sub(pattern, plain, text, flags=re.IGNORECASE | re.DOTALL)
    text = html.unescape(text)
    if re.search(_SIGN_OF_LATEX, text):
        for pattern, plain in _FROM_LATEX:
            text = re.sub(pattern, plain, text)
    return " ".join(unicodedata.normalize("NFC", text).split())
