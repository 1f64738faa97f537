-- Drives Ardour without its window, and prints what it finds as lines of "KEY VALUE".
-- usage: ardour7-lua ardour.lua save|reopen|stale FOLDER [COMMAND]
local mode, folder, command = arg[1], arg[2], arg[3]
local knobs = {pluck = {"decay", 0.75}, late = {"level", 0.25}}
local least_peak = {pluck = -40, late = mode == "stale" and -6.5 or -12.5} -- dB

local function new_plugin(name)
  return ARDOUR.LuaAPI.new_plugin(Session, "urn:luthier:" .. name, ARDOUR.PluginType.LV2, "")
end

local function add_track(name)
  local info = ARDOUR.LuaAPI.new_plugin_info("urn:luthier:" .. name, ARDOUR.PluginType.LV2)
  assert(not info:isnil(), "Ardour does not know " .. name)
  Session:new_midi_track(ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1),
    ARDOUR.ChanCount(ARDOUR.DataType("audio"), 2), true, info, nil, nil, 1, name,
    ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, true)
end

-- A plugin's parameter, by its name.
local function find_knob(insert, label)
  local plugin = insert:plugin(0)
  for n = 0, plugin:parameter_count() - 1 do
    local port, found = plugin:nth_parameter(n, false)
    if found[2] and plugin:parameter_label(port) == label then return n end
  end
  error("no parameter " .. label)
end

local function await(done)
  for _ = 1, 600 do
    if done() then return end
    sleep(0.05)
  end
end

local function play_and_report(name)
  local track = Session:route_by_name(name):to_track():to_midi_track()
  local insert = track:the_instrument():to_insert()
  local function peak() return track:peak_meter():meter_level(1, ARDOUR.MeterType.MeterMaxPeak) end
  print(name .. ".before", peak())
  local note = C.ByteVector()
  note:add({0x90, 57, 100})
  track:write_immediate_event(Evoral.EventType.MIDI_EVENT, 3, note:to_array())
  -- Ardour may still be fading in, so the first sound says nothing of the level.
  await(function() return peak() > least_peak[name] end)
  print(name .. ".after", peak())
  print(name .. ".latency", insert:signal_latency())
  print(name .. ".knob", (ARDOUR.LuaAPI.get_processor_param(insert, find_knob(insert, knobs[name][1]))))
end

AudioEngine:set_backend("None (Dummy)", "", "")
if mode == "reopen" then
  assert(load_session(folder, "test"))
else
  assert(create_session(folder, "test", 48000))
end

if mode == "stale" then
  -- Ardour has scanned both bundles, and runs one of them, when they are exported again.
  add_track("late")
  assert(os.execute(command))
  print("late.refused", new_plugin("late"):isnil())
  print("pluck.refused", new_plugin("pluck"):isnil())
  play_and_report("late")
else
  for name, knob in pairs(knobs) do
    if mode == "save" then
      add_track(name)
      local insert = Session:route_by_name(name):the_instrument():to_insert()
      local place = find_knob(insert, knob[1])
      ARDOUR.LuaAPI.set_processor_param(insert, place, knob[2])
      await(function() return ARDOUR.LuaAPI.get_processor_param(insert, place) == knob[2] end)
    end
    play_and_report(name)
  end
  Session:save_state("", false, false, false, false, false)
end
collectgarbage()
close_session()
print("closed", true)
