import io

import pypdf


def pdf_pages(content):
    """Each page's text, with single spaces between its words."""
    pages = pypdf.PdfReader(io.BytesIO(content)).pages
    return [" ".join(page.extract_text().split()) for page in pages]
