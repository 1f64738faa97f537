format: 1
inputs:
  in: {doc: Added to the tone}
  freq: {default: 500, unit: Hz}
params:
  shape: {choices: [plain, squared], default: plain}
nodes:
  wave: {type: sine_table, freq: freq}
out: in + if(shape == 1, wave^2, wave)
