/**
 * Every change that a user can make to a study, as a pure function. None changes its argument, each shares
 * what it does not touch, and each accepts a study that has errors.
 */
export { addElement, addRows, duplicateElements } from "./add.ts";
export { consequencesOfDeleting, consequencesOfDeletingLevels, deleteElements, someOf } from "./delete.ts";
export { moveBuses, setCells, setField, type CellChange } from "./fields.ts";
export { whyNotId } from "./ids.ts";
export { addMember, interfaceBetweenAreas, interfaceFromBranches } from "./interfaces.ts";
export { addLevels, deleteLevels, duplicateLevels, moveLevel, movePeriod, setLevelCells } from "./levels.ts";
export { maintenanceOf, setMaintenance } from "./maintenance.ts";
export { regroupLevels } from "./regroup.ts";
export { fieldText, parseField, type Parsed, type Spelling } from "./field-text.ts";
export {
  copyProfile,
  deleteProfile,
  renameProfile,
  setProfile,
  usersOfProfile,
  whyNotProfileName,
} from "./profiles.ts";
export {
  findRow,
  idText,
  isRecord,
  listOf,
  rowIndexes,
  rowsInEffect,
  rowsOf,
  type Row,
  type RowRef,
} from "./rows.ts";
export { scopeLevels, type ScopeLevel } from "./scope.ts";
export { profileNames, profileValues, scaled, tidy, valueInLevel } from "./series.ts";
