format: 1
node: contact_time
cases:
  - name: A piano hammer at 10 m/s stays on middle C for 1.79 ms
    inputs: {velocity: 10}
    expect: {value: 0.00179, within: 0.00006, from: 5ms}

  - name: A softer blow stays longer, and half of that makes a pluck
    inputs: {velocity: 1, share: 0.5}
    expect: {value: 0.001145, within: 0.00005, from: 5ms}
