"""One channel of one drop: from the recorded quantity to deflection, with its peak and its faults."""

import math

import numpy as np

from pfwd.core.wave.faults import is_clipped, mended, wild_samples
from pfwd.core.wave.pulses import Pulse
from pfwd.core.wave.record import QUANTITIES, Array, Channel
from pfwd.core.wave.result import Sensor
from pfwd.core.wave.signals import derivatives, despiked, integral, onset, peak_at, roughness, summit
from pfwd.core.wave.spectra import band_peaks, dominant_frequencies
from pfwd.messages import Message, msg

SLOWEST_M_S = 40.0  # no peak is looked for later than a wave this slow would bring it
_CODES = {"dead": "dead_sensor", "no_peak": "sensor_no_peak", "clipped": "clipping"}


class Motion:
    """A channel over a drop's window, with the places of `pulse` counted in the same samples.

    Its offset is the mean of the quiet lead-in. Nothing forces it to end at rest: the ground may not have.
    """

    def __init__(self, channel: Channel, raw: Array, pulse: Pulse, step_ms: float) -> None:
        self.channel, self.pulse, self.step_ms = channel, pulse, step_ms
        self.order, self.start = QUANTITIES.index(channel.quantity), pulse.start
        reach_m = math.hypot(200 if channel.offset_cm is None else channel.offset_cm, channel.depth_cm) / 100
        latest = pulse.end + pulse.width + 1000 * reach_m / SLOWEST_M_S / step_ms
        if pulse.bounce:
            latest = min(latest, max(pulse.bounce[0], pulse.end))
        self.watched = slice(self.start, min(len(raw), math.ceil(latest)))
        self.recorded = self._zeroed(raw)
        wild = wild_samples(raw[: self.watched.stop + 1])
        tame = mended(raw, wild)
        self.noise = float(tame[pulse.quiet].std()) if pulse.quiet else roughness(raw)
        step_s = step_ms / 1000
        self.deflection = self._integrated(self.recorded, self.order)
        if self.order:
            self.velocity = self._integrated(self.recorded, self.order - 1)
            self.acceleration = self.recorded if self.order == 2 else derivatives(self.recorded, step_s)[0]
        else:
            self.velocity, acceleration = derivatives(self.recorded, step_s)
            self.acceleration = acceleration / 1000
        during = despiked(raw[self.watched])
        self.dead = bool(during.std() <= 1.5 * self.noise or not np.ptp(during))
        self.clipped = not self.dead and is_clipped(tame[self.watched], self.noise)
        self.spike = self._spike(raw, tame) if wild and not self.dead else None

    def _zeroed(self, raw: Array) -> Array:
        if self.pulse.quiet:
            return raw - float(raw[self.pulse.quiet].mean())
        # The ground's velocity and acceleration die away, so the record's end is the next best.
        return raw - float(np.median(raw[-max(3, len(raw) // 4) :]) if self.order else raw[self.start])

    def _integrated(self, recorded: Array, times: int) -> Array:
        """From the start on, with lengths in mm."""
        values = 1000 * recorded if self.order else recorded
        for _ in range(times):
            values = np.pad(integral(values[self.start :], self.step_ms / 1000), (self.start, 0))
        return values

    def _spike(self, raw: Array, tame: Array) -> int | None:
        """The place of the wildest sample, if such samples move the peak by over 2 %."""
        without = np.abs(self._integrated(self._zeroed(tame), self.order)[self.watched])
        recorded, top = np.abs(self.deflection[self.watched]), summit(without)
        moved = max(abs(recorded[top] - without[top]), abs(recorded[summit(recorded)] - without[top]))
        return int(np.abs(raw - tame).argmax()) if moved > 0.02 * without[top] else None

    @property
    def has_sign(self) -> bool:
        """Whether the deflection can show which way is down."""
        return not self.dead and self.spike is None

    def swing(self, sign: float) -> tuple[int, float]:
        """The place and size of the peak, if this sign is down."""
        values = sign * despiked(self.deflection[self.watched])
        top = summit(values)
        return self.start + top, float(values[top])

    def sign(self, usual: float | None) -> float:
        """Down is the way of the first large swing. It takes more to differ from the usual sign of its kind."""
        (plus_at, plus), (minus_at, minus) = self.swing(1), self.swing(-1)
        first, first_size, second_size = (1.0, plus, minus) if plus_at < minus_at else (-1.0, minus, plus)
        own = first if first_size >= 0.6 * second_size else -first
        if usual is None or own == usual:
            return own
        # A far sensor lifts a little before its wave arrives, which is all that a short record shows of it.
        at, size = self.swing(own)
        whole = at + 1.5 * self.pulse.width < len(self.deflection)
        after = float((usual * self.deflection[at : at + round(2 * self.pulse.width)]).max())
        return own if whole and size > 1.3 * max(after, self.swing(usual)[1]) else usual

    def _built_by_slope(self, last: int) -> Array | None:
        """The deflection that a clear trend in the lead-in would build up from the start to this sample."""
        if self.pulse.quiet is None:
            return None
        lead, step_s = self.recorded[self.pulse.quiet], self.step_ms / 1000
        t = (np.arange(len(lead)) - (len(lead) - 1) / 2) * step_s
        slope = float(t @ lead / (t @ t))
        if abs(slope) * math.sqrt(t @ t) <= 5 * np.std(lead - slope * t):
            return None
        built: Array = slope * (t[-1] + np.arange(last + 1 - self.start) * step_s) * (1000 if self.order else 1)
        for _ in range(self.order):
            built = np.cumsum(built) * step_s
        return built

    def _drift_mm(self, top: int, peak: float) -> float | None:
        """What is left of the deflection well after the pulse, if it is too much for the ground's own motion."""
        late = min(len(self.deflection) - 3, max(self.watched.stop, self.start + round(60 / self.step_ms)))
        if late <= top + 2 * self.pulse.width or self.pulse.bounce:
            return None
        left = float(np.median(self.deflection[late - 2 : late + 3]))
        built = self._built_by_slope(late)
        # A trend that the end bears out is drift, however little is left, once it moves the peak by 2 %.
        borne_out = built is not None and 0.6 < left / built[-1] < 1.6 and abs(built[top - self.start]) > 0.02 * peak
        return abs(left) if borne_out or abs(left) > (0.5 if self.channel.offset_cm == 0 else 1) * peak else None

    def sensor(self, sign: float, start_ms: float, kept: slice) -> tuple[Sensor, list[Message]]:
        """The result, with its histories cut to `kept`, and its warnings."""
        channel, step_ms, name = self.channel, self.step_ms, self.channel.name
        deflection, after = sign * self.deflection, self.recorded[self.start :]
        top, size = self.swing(sign)
        fall = size - deflection[top : self.watched.stop].min()
        largest = float(np.abs(deflection[self.watched]).max())
        peaked = size > largest / 5 and top > self.start and fall > 0.05 * size
        state = "dead" if self.dead else "no_peak" if not peaked else "clipped" if self.clipped else "ok"
        warnings = [] if state == "ok" else [msg(_CODES[state], sensor=name)]
        if self.spike is not None:
            state, warnings = "spike", [msg("sensor_spike", sensor=name, time=start_ms + self.spike * step_ms)]
        if state == "no_peak" and self.order and self.watched.stop < len(deflection):
            warnings.append(msg("drift", sensor=name, drift=largest))
        peak = time = rise = velocity = acceleration = None
        bands: tuple[float | None, ...] = ()
        if state in ("ok", "clipped"):
            top = max(range(top - 1, min(top + 2, len(deflection))), key=lambda at: min(deflection[at], 1.15 * size))
            place, peak = peak_at(deflection, top)
            time = start_ms + place * step_ms
            rise = (place - max(self.start, onset(deflection, top, 0 if self.order else self.noise))) * step_ms
            velocity, acceleration = (float(np.abs(x[self.watched]).max()) for x in (self.velocity, self.acceleration))
            bands = band_peaks(after * (1000 if self.order else 1), step_ms, self.order)
            if (drift := self._drift_mm(top, peak)) is not None:
                warnings.append(msg("drift", sensor=name, drift=drift))
        return Sensor(
            name=name, quantity=channel.quantity, offset_cm=channel.offset_cm, depth_cm=channel.depth_cm, state=state,
            integrated=channel.integrated or self.order > 0, peak_deflection_mm=peak, peak_time_ms=time,
            zero_to_peak_ms=rise, peak_velocity_mm_s=velocity, peak_acceleration_m_s2=acceleration,
            dominant_frequencies_hz=dominant_frequencies(after, step_ms), band_peaks_mm=bands,
            deflection_mm=deflection[kept], velocity_mm_s=sign * self.velocity[kept],
            acceleration_m_s2=sign * self.acceleration[kept],
        ), warnings  # fmt: skip
