import pytest

from dashboard.ui.charts.chart import Axis, Chart, Series
from dashboard.ui.charts.for_plotly import figure


@pytest.mark.parametrize("decades", [1, 1.5, 2.5, 4, 12])
def test_a_log_axis_has_plain_numbers_and_never_a_label_at_every_digit(decades):
    series = Series("", [0, 1, 10**decades, float("nan")], [1, 2, 3, 4])
    axis = figure(Chart("", Axis("", log=True), Axis(""), [series]))["layout"]["xaxis"]
    # Plotly labels every digit where a tick would get no more than 0.3 of a decade.
    assert decades / axis["nticks"] > 0.3
    assert axis["tickformat"].endswith("r")
