# What a command's output means, apart from its wording.

# Wording, simulated time and measurements may change, so only their keys and types are held.
def loose: IN("message", "time_ns", "cycles", "frame_hz", "on_rms", "off_rms", "dc");

def meaning:
  (.diagnostics | arrays) |= (map(select(.severity == "warning")) | sort_by(.id))
  | (.mismatches | numbers) |= (. > 0)
  | ((.bins, .first_mismatch) | objects) |= map_values(type)
  # A seed's traffic may change, and with it the state that it leaves.
  | if has("seed") then
      (.ram, .ram_known, .lcd_on, .pixels, .settings, .diagnostics | values) |= type
    else . end
  | walk(if type == "object" then with_entries(select(.key | loose).value |= type) else . end);

# An object for each row. No cell in the stored cases holds a comma.
def csv_rows:
  split("\n") | map(select(. != "") | split(",") | map(ltrimstr("\"") | rtrimstr("\"")))
  | .[0] as $names | .[1:] | map([$names, .] | transpose | map({(.[0]): .[1]}) | add);

def brief: if type == "array" then "a list of \(length)\(map(" " + (.id? // empty)) | join(""))" else tojson end;

# Each way in which the input differs from $old. New keys are no difference.
def differences($old; $path):
  if type == "object" and ($old | type) == "object" then
    ($old | keys[]) as $key
    | if has($key) then .[$key] | differences($old[$key]; "\($path).\($key)")
      else "\($path).\($key) is missing" end
  elif type == "array" and ($old | type) == "array" and length == ($old | length) then
    keys[] as $i | .[$i] | differences($old[$i]; "\($path)[\($i)]")
  elif . != $old then "\($path) was \($old | brief), and is \(brief)"
  else empty end;
