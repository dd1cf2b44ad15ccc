export { type AgentName, agentNames } from './agent-names';
export { agents } from './agents';
export { applySetup } from './apply';
export { type Installation, launcherPath, refreshLauncher, thisInstallation } from './launcher';
export { forUser, type SetupRequest } from './layout';
export { type FileChange, isConnected, planSetup, type SetupPlan } from './plan';
export { planAsText } from './plan-text';
