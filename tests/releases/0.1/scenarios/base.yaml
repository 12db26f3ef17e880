format: 1
time: {start: 2025-01-13, zone: Europe/Berlin}
buses: {power: {carrier: electricity}}
