"""Rayfade's models as a channel model of Sionna 2, which this module needs."""

from typing import Any

import torch
from sionna.phy import channel

from rayfade._drops import batches
from rayfade._keywords import with_keywords


@with_keywords("drops")
class ChannelModel(channel.ChannelModel):  # type: ignore[misc]
    """Gives Sionna a new drop of one of our models for each item of a batch.

    It stands wherever Sionna's CDL or TDL would, with one transmitter and one receiver. Sionna gives the count, the
    rate and the time samples. Gains carry no gradient.
    """

    def __init__(self, *, precision: str | None = None, torch_device: str | None = None, **settings: Any) -> None:
        super().__init__(precision=precision, device=torch_device)
        self._next_drop = int(settings.pop("drop_index", 0))
        self._settings = settings
        self._shape: tuple[int, int, float] | None = None

    @torch.compiler.disable  # type: ignore[untyped-decorator]
    def __call__(self, batch_size: int, num_time_steps: int, sampling_frequency: float) -> tuple[Any, Any]:
        shape = (int(batch_size), int(num_time_steps), float(sampling_frequency))
        if shape != self._shape:
            count, times, rate_hz = shape
            asked = {"rate": rate_hz, "time_samples": times, "layout": "sionna", "no_rays": True}
            self._batches = batches(count, **self._settings, **asked, drop_index=self._next_drop)
            self._shape = shape
        try:
            arrays = next(self._batches)
        except BaseException:
            self._shape = None
            raise
        self._next_drop += shape[0]
        a, tau = torch.from_numpy(arrays["a"]), torch.from_numpy(arrays["delay_s"])[:, None, None]
        return a.to(self.device, self.cdtype), tau.to(self.device, self.dtype)
