-- Argo CD health of a gamx.dev SchedulingProblem or SchedulingStudy. It reads the object as kstatus does,
-- so that Argo CD and Flux agree. It uses none of Lua's libraries, which Argo CD leaves closed.

local function health(status, message)
  return { status = status, message = message }
end

if obj.metadata.deletionTimestamp ~= nil then
  return health("Progressing", "It is being deleted")
end
if obj.status == nil or obj.status.observedGeneration ~= obj.metadata.generation then
  return health("Progressing", "Waiting for the operator to see this spec")
end

local holds = {}
local message = "Waiting for the operator"
for _, condition in ipairs(obj.status.conditions or {}) do
  if condition.status == "True" then
    holds[condition.type] = condition
  end
  if condition.type == "Ready" then
    message = condition.message
  end
end

if holds.Stalled then
  return health("Degraded", holds.Stalled.message)
elseif holds.Suspended then
  return health("Suspended", holds.Suspended.message)
elseif holds.Reconciling then
  return health("Progressing", holds.Reconciling.message)
elseif holds.Ready then
  return health("Healthy", message)
end
return health("Progressing", message)
