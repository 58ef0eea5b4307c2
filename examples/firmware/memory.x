/* Both emulated boards have at least this much. For a real chip, take the numbers from its data sheet. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 256K
  RAM : ORIGIN = 0x20000000, LENGTH = 16K
}
