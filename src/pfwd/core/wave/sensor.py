"""One channel of one drop: from the recorded quantity to deflection, with its peak and its faults."""

import math
from dataclasses import replace

import numpy as np

from pfwd.core.wave.clipping import is_clipped
from pfwd.core.wave.pulses import Pulse, first_true
from pfwd.core.wave.record import QUANTITIES, Array, Channel
from pfwd.core.wave.result import Sensor
from pfwd.core.wave.signals import derivatives, despiked, integral, main_peak, noise_level, onset, peak_at
from pfwd.core.wave.spectra import band_peaks, dominant_frequencies
from pfwd.core.wave.spikes import spike_samples, without_spikes
from pfwd.messages import Message, msg

SLOWEST_M_S = 40.0  # no peak is looked for later than a wave this slow would bring it
_UNKNOWN_OFFSET_CM = 200.0  # how far out a sensor with no offset may be
_DEAD_BELOW = 1.5  # times the noise
_HARMLESS = 0.02  # of the peak: a spike or a drift that moves it by less is not reported
_HARMLESS_OFF_PLATE = 0.08  # the same for a drift off the plate, whose far peaks are small
_LEAST_PEAK = 0.1  # of the largest swing either way; real plates spring up by over twice what they went down
_LEAST_FALL = 0.05  # of the peak, for the deflection to have turned back
_FIRST_SWING = 0.6  # of the second swing; a smaller first one is the lift that runs ahead of a surface wave
_LARGEST_LIFT = 0.4  # of the peak; real sensors 2 m out lift by up to a third
_REVERSED = 1.3  # by how much the other way must outweigh the usual one before a sensor counts as wired backwards
_CLEAR_TREND = 5.0  # standard errors
_AT_REST_MS = 60.0  # after the start, by when the ground has all but stopped
_LEFT_ON_PLATE, _LEFT_OFF_PLATE = 0.5, 1.0  # of the peak: more than this left at rest is drift
_STILL_GROWING = 0.95  # of the largest deflection since the peak
_LARGEST_SWING = 2.5  # times the peak; the largest in real records is 2.2
_SPOILING_TREND_ON_PLATE, _SPOILING_TREND_OFF_PLATE = 0.25, 0.12  # of the peak: the sensor is then left out
_WHOLE_WAVE_WIDTHS = 1.5  # of the pulse: a record that goes on so long after a peak shows the swing back
_TREND_BORNE_OUT = (0.6, 1.6)  # what is left at rest, over what the trend before the pulse foretells
_SPIKE_OVER_TOP = 1.15  # times the smoothed peak: a higher sample is a spike


class Motion:
    """A channel over a drop's window, with the places of `pulse` counted in the same samples.

    Its offset is the mean of the quiet lead-in. Nothing forces it to end at rest: the ground may not have.
    """

    def __init__(self, channel: Channel, raw: Array, pulse: Pulse, step_ms: float) -> None:
        self.channel, self.pulse, self.step_ms = channel, pulse, step_ms
        self.integrations, self.start = QUANTITIES.index(channel.quantity), pulse.start
        self.window = slice(self.start, min(len(raw), self._latest_peak()))
        self.resting_level = self._resting_level(raw)
        self.recorded = raw - self.resting_level
        self.deflection = self._integrated(self.recorded, self.integrations)
        self.velocity, self.acceleration = self._velocity_and_acceleration()
        spikes = spike_samples(raw[: self.window.stop + 1])
        cleaned = without_spikes(raw, spikes)
        self.noise = float(cleaned[pulse.lead_in].std()) if pulse.lead_in else noise_level(raw)
        during = despiked(raw[self.window])
        self.dead = bool(during.std() <= _DEAD_BELOW * self.noise or not np.ptp(during))
        self.clipped, self.spike = False, None
        if not self.dead:
            self.clipped = is_clipped(cleaned[self.window] - self.resting_level, integrated=self.integrations > 0)
            self.spike = self._harmful_spike(raw, cleaned) if spikes else None

    def _latest_peak(self) -> int:
        channel, pulse = self.channel, self.pulse
        offset_cm = _UNKNOWN_OFFSET_CM if channel.offset_cm is None else channel.offset_cm
        travel_ms = 10 * math.hypot(offset_cm, channel.depth_cm) / SLOWEST_M_S
        latest = pulse.end + pulse.width + travel_ms / self.step_ms
        if pulse.bounce:
            latest = min(latest, max(pulse.bounce.top, pulse.end))
        return math.ceil(latest)

    def _resting_level(self, raw: Array) -> float:
        if self.pulse.lead_in:
            return float(raw[self.pulse.lead_in].mean())
        if self.integrations:  # the ground's velocity and acceleration die away, so the record's end is the next best
            return float(np.median(raw[-max(3, len(raw) // 4) :]))
        return float(raw[self.start])

    def _in_mm(self, recorded: Array) -> Array:
        return 1000 * recorded if self.integrations else recorded

    def _integrated(self, recorded: Array, times: int) -> Array:
        """From the start on, with lengths in mm."""
        values = self._in_mm(recorded)
        for _ in range(times):
            values = np.pad(integral(values[self.start :], self.step_ms / 1000), (self.start, 0))
        return values

    def _velocity_and_acceleration(self) -> tuple[Array, Array]:
        """In mm/s and m/s²."""
        if self.channel.quantity == "acceleration":
            return self._integrated(self.recorded, 1), self.recorded
        first, second = derivatives(self.recorded, self.step_ms / 1000)
        if self.channel.quantity == "velocity":
            return self._in_mm(self.recorded), first
        return first, second / 1000

    def _harmful_spike(self, raw: Array, cleaned: Array) -> int | None:
        """The place of the largest spike, if the spikes move the peak."""
        without = self._integrated(cleaned - self._resting_level(cleaned), self.integrations)
        sign = self._sign_under_load(without) if self.channel.at_centre else self._first_large_swing(without)
        top, size = self._peak(sign * without)
        recorded = sign * self.deflection
        highest = float(recorded[self.start + main_peak(recorded[self.start : self._search_end(sign * without)])])
        moved = max(abs(recorded[top] - size), abs(highest - size))
        return int(np.abs(raw - cleaned).argmax()) if moved > _HARMLESS * abs(size) else None

    @property
    def has_sign(self) -> bool:
        """Whether the deflection can show which way is down."""
        return not self.dead and self.spike is None

    def _search_end(self, downward: Array) -> int:
        """The plate peaks under the load. Once it has come halfway back, whatever follows is rebound or drift."""
        if not self.channel.at_centre:
            return self.window.stop
        smooth = despiked(downward[self.window])
        highest = np.maximum.accumulate(smooth)
        returned = first_true((smooth < highest / 2) & (highest > 0), self.pulse.top - self.start)
        return min(self.window.stop, self.start + returned + 3)

    def _peak(self, downward: Array) -> tuple[int, float]:
        """The sample and the size of a deflection's peak."""
        smooth = despiked(downward[self.start : self._search_end(downward)])
        top = main_peak(smooth)
        return self.start + top, float(smooth[top])

    def _sign_under_load(self, deflection: Array) -> float:
        """The plate follows the load: down is the way that it moves while the load is on."""
        loading = slice(self.start, self.pulse.top + round(self.pulse.width / 4) + 1)
        load = self.pulse.load_n[loading]
        return 1.0 if despiked(deflection)[loading] @ load[: len(deflection[loading])] >= 0 else -1.0

    def _first_large_swing(self, deflection: Array) -> float:
        (plus_at, plus), (minus_at, minus) = self._peak(deflection), self._peak(-deflection)
        if plus_at < minus_at:
            return 1.0 if plus >= _FIRST_SWING * minus else -1.0
        return -1.0 if minus >= _FIRST_SWING * plus else 1.0

    def sign(self, usual: float | None) -> float:
        """What the channel is multiplied by for down to be positive. `usual` is the sign of others of its kind."""
        if self.channel.at_centre:
            return self._sign_under_load(self.deflection)
        own = self._first_large_swing(self.deflection)
        if usual is None or own == usual:
            return own
        top, size = self._peak(own * self.deflection)
        usual_top, usual_size = self._peak(usual * self.deflection)
        if usual_top < top and usual_top < self.pulse.end and usual_size > _LARGEST_LIFT * size:
            return usual  # it went down under the load, and then sprang up further
        # A far sensor lifts a little before its wave arrives, which is all that a short record shows of it.
        whole = top + _WHOLE_WAVE_WIDTHS * self.pulse.width < len(self.deflection)
        after = float((usual * self.deflection[top : top + round(2 * self.pulse.width)]).max())
        return own if whole and size > _REVERSED * max(after, usual_size) else usual

    def _trend(self) -> Array | None:
        """The deflection that a clear trend in the lead-in would build up, sample by sample from the start on."""
        if self.pulse.lead_in is None:
            return None
        lead, step_s = self.recorded[self.pulse.lead_in], self.step_ms / 1000
        t = (np.arange(len(lead)) - (len(lead) - 1) / 2) * step_s
        slope = float(t @ lead / (t @ t))
        if abs(slope) * math.sqrt(t @ t) <= _CLEAR_TREND * np.std(lead - slope * t):
            return None
        built = self._in_mm(slope * (t[-1] + np.arange(len(self.deflection) - self.start) * step_s))
        for _ in range(self.integrations):
            built = np.cumsum(built) * step_s
        return built

    def _moved_before_load_mm(self, trend: Array | None, top: int, peak: float) -> float | None:
        """What a recorded deflection's trend in the lead-in adds to its peak, if that spoils the peak."""
        if trend is None or self.integrations:
            return None
        share = _SPOILING_TREND_ON_PLATE if self.channel.at_centre else _SPOILING_TREND_OFF_PLATE
        added = abs(float(trend[max(top, self.pulse.top) - self.start]))
        # A short lead-in must show a good part of that itself, or a ripple would be extrapolated too far.
        return added if added > share * abs(peak) and abs(trend[0]) > share / 8 * abs(peak) else None

    def _drift_mm(self, trend: Array | None, top: int, peak: float) -> float | None:
        """What is left of the deflection well after the pulse, if it is too much for the ground's own motion."""
        at_rest = self.start + round(_AT_REST_MS / self.step_ms)
        late = min(len(self.deflection) - 3, max(self.window.stop, at_rest))
        if late <= top + 2 * self.pulse.width or self.pulse.bounce:
            return None
        left = float(np.median(self.deflection[late - 2 : late + 3]))
        on_plate = self.channel.offset_cm == 0
        if trend is not None:
            borne_out = _TREND_BORNE_OUT[0] < left / trend[late - self.start] < _TREND_BORNE_OUT[1]
            if borne_out and abs(trend[top - self.start]) > (_HARMLESS if on_plate else _HARMLESS_OFF_PLATE) * peak:
                return abs(left)
        if not self.integrations:
            # An instrument that corrects for its geophone shows a slow swing after the load, as large as the peak.
            # That swing turns back, where a drift is at its largest at the end.
            turned_back = (
                abs(left) < _STILL_GROWING * np.abs(self.deflection[top + round(self.pulse.width) : late + 1]).max()
            )
            if turned_back or (late < at_rest and abs(left) < _LARGEST_SWING * peak):
                return None
        return abs(left) if abs(left) > (_LEFT_ON_PLATE if on_plate else _LEFT_OFF_PLATE) * peak else None

    def _state(self, downward: Array, trend: Array | None, start_ms: float) -> tuple[str, list[Message]]:
        name = self.channel.name
        if self.spike is not None:
            return "spike", [msg("sensor_spike", sensor=name, time=start_ms + self.spike * self.step_ms)]
        if self.dead:
            return "dead", [msg("dead_sensor", sensor=name)]
        top, size = self._peak(downward)
        largest = float(np.abs(downward[self.window]).max())
        fall = size - downward[top : self.window.stop].min()
        if size <= _LEAST_PEAK * largest or top == self.start or fall <= _LEAST_FALL * size:
            warnings = [msg("sensor_no_peak", sensor=name)]
            if self.integrations and self.window.stop < len(downward):
                warnings.append(msg("drift", sensor=name, drift=largest))
            return "no_peak", warnings
        if moved_mm := self._moved_before_load_mm(trend, top, size):
            return "drift", [msg("sensor_moves_early", sensor=name, drift=moved_mm)]
        if self.clipped:
            return "clipped", [msg("clipping", sensor=name)]
        return "ok", []

    def sensor(self, sign: float, start_ms: float, kept: slice) -> tuple[Sensor, list[Message]]:
        """The result, with its histories cut to `kept`, and its warnings."""
        channel, step_ms = self.channel, self.step_ms
        downward, moving, trend = sign * self.deflection, self.recorded[self.start :], self._trend()
        state, warnings = self._state(downward, trend, start_ms)
        sensor = Sensor(
            name=channel.name,
            quantity=channel.quantity,
            offset_cm=channel.offset_cm,
            depth_cm=channel.depth_cm,
            state=state,
            integrated=channel.integrated or self.integrations > 0,
            dominant_frequencies_hz=dominant_frequencies(moving, step_ms),
            deflection_mm=downward[kept],
            velocity_mm_s=sign * self.velocity[kept],
            acceleration_m_s2=sign * self.acceleration[kept],
        )
        if state in ("spike", "dead", "no_peak"):
            return sensor, warnings
        # The running median may have put the top one sample off. A neighbour far above it is a spike, and no top.
        top, size = self._peak(downward)
        top = max(range(top - 1, min(top + 2, len(downward))), key=lambda at: min(downward[at], _SPIKE_OVER_TOP * size))
        place, peak = peak_at(downward, top)
        begins = max(self.start, onset(downward, top, 0 if self.integrations else self.noise))
        if state != "drift" and (drift := self._drift_mm(trend, top, peak)):
            warnings.append(msg("drift", sensor=channel.name, drift=drift))
        sensor = replace(
            sensor,
            peak_deflection_mm=peak,
            peak_time_ms=start_ms + place * step_ms,
            zero_to_peak_ms=(place - begins) * step_ms,
            peak_velocity_mm_s=float(np.abs(self.velocity[self.window]).max()),
            peak_acceleration_m_s2=float(np.abs(self.acceleration[self.window]).max()),
            band_peaks_mm=band_peaks(self._in_mm(moving), step_ms, self.integrations),
        )
        return sensor, warnings
