"""Words for a Python caller whose arguments cannot be used."""

ERRORS = {
    "argument_not_a_number": (
        "{name} is {value}, but must be a finite number.",
        "{name} が {value} になっています。有限の数値を指定してください。",
    ),
    "argument_not_a_list": (
        "{name} is {value}, but must be a list of one or more numbers.",
        "{name} が {value} になっています。1 個以上の数値のリストを指定してください。",
    ),
    "argument_not_whole": (
        "{name} is {value}, but must be a whole number.",
        "{name} が {value} になっています。整数を指定してください。",
    ),
    "argument_not_a_date": (
        "{name} is {value}, but must be a datetime.date.",
        "{name} が {value} になっています。datetime.date で指定してください。",
    ),
    "argument_lengths": (
        "{names} must be of one length, but have {lengths} values.",
        "{names} の個数が揃っていません（{lengths} 個）。同じ個数にしてください。",
    ),
    "argument_length": (
        "{name} has {length} values where {expected} are needed, one for each reading.",
        "{name} の個数が {length} 個です。測定値と同じ {expected} 個にしてください。",
    ),
}
