# For gridwright search with --window 24h, which is how the thesis sizes its layouts.
name: Wind and PV for 80% of the hours
extend: county.yaml
economics: {objective: without_trade}
limits: {min_self_sufficient_hours: 80%}
