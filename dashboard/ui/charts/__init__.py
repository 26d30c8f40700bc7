"""Charts as descriptions, and their two back ends: Plotly for pages, matplotlib for print."""
