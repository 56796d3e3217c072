;; Finds the cells of strictly regular CSV, 64 bytes at a time. Bit n of each mask stands for byte n of those 64.
(module
  (import "host" "memory" (memory 1))

  ;; The input starts at address 0, ends in LF, and has 64 zeros after it.
  ;; Fills `bounds` and `rowAt` as `Rows` describes them, and returns the number of rows, or -1 for irregular input.
  (func (export "scan") (param $length i32) (param $delimiter i32) (param $bounds i32) (param $rowAt i32) (result i32)
    (local $at i32) (local $position i32) (local $bound i32) (local $row i32)
    (local $bytes v128) (local $shift i64) (local $bit i64)
    (local $quotes i64) (local $delimiters i64) (local $feeds i64) (local $returns i64)
    (local $inside i64) (local $closing i64) (local $mayPrecede i64) (local $marks i64) (local $afterReturn i64)
    ;; What the last byte of the previous 64 was, in bit 0; `$wasInside` in every bit.
    (local $wasInside i64) (local $wasClosing i64) (local $wasReturn i64) (local $mightPrecede i64)

    (local.set $mightPrecede (i64.const 1))
    (i32.store (local.get $bounds) (i32.const -1))
    (i32.store (local.get $rowAt) (i32.const 0))
    (local.set $bound (i32.add (local.get $bounds) (i32.const 4)))
    (local.set $row (local.get $rowAt))

    (loop $nextWindow
      (local.set $quotes (i64.const 0))
      (local.set $delimiters (i64.const 0))
      (local.set $feeds (i64.const 0))
      (local.set $returns (i64.const 0))
      (local.set $shift (i64.const 0))
      (loop $nextSixteen
        (local.set $bytes (v128.load (i32.add (local.get $at) (i32.wrap_i64 (local.get $shift)))))
        (local.set $quotes (i64.or (local.get $quotes) (i64.shl
          (i64.extend_i32_u (i8x16.bitmask (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x22)))))
          (local.get $shift))))
        (local.set $delimiters (i64.or (local.get $delimiters) (i64.shl
          (i64.extend_i32_u (i8x16.bitmask (i8x16.eq (local.get $bytes) (i8x16.splat (local.get $delimiter)))))
          (local.get $shift))))
        (local.set $feeds (i64.or (local.get $feeds) (i64.shl
          (i64.extend_i32_u (i8x16.bitmask (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x0a)))))
          (local.get $shift))))
        (local.set $returns (i64.or (local.get $returns) (i64.shl
          (i64.extend_i32_u (i8x16.bitmask (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x0d)))))
          (local.get $shift))))
        (br_if $nextSixteen (i64.lt_u (local.tee $shift (i64.add (local.get $shift) (i64.const 16))) (i64.const 64))))

      ;; A running XOR marks the bytes that follow an odd number of quotes, the opening one included.
      (local.set $inside (i64.xor (local.get $quotes) (i64.shl (local.get $quotes) (i64.const 1))))
      (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 2))))
      (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 4))))
      (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 8))))
      (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 16))))
      (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 32))))
      (local.set $inside (i64.xor (local.get $inside) (local.get $wasInside)))
      (local.set $closing (i64.and (local.get $quotes) (i64.xor (local.get $inside) (i64.const -1))))
      (local.set $mayPrecede (i64.or (local.get $quotes) (i64.or (local.get $delimiters) (local.get $feeds))))
      (local.set $afterReturn (i64.or (i64.shl (local.get $returns) (i64.const 1)) (local.get $wasReturn)))

      ;; Irregular: a line break inside quotes,
      (i64.and (local.get $feeds) (local.get $inside))
      ;; a CR with no LF after it,
      (i64.or (i64.and (local.get $afterReturn) (i64.xor (local.get $feeds) (i64.const -1))))
      ;; a quote that opens in the middle of a cell,
      (i64.or (i64.and (i64.and (local.get $quotes) (local.get $inside))
        (i64.xor (i64.or (i64.shl (local.get $mayPrecede) (i64.const 1)) (local.get $mightPrecede)) (i64.const -1))))
      ;; or text after a closing quote.
      (i64.or (i64.and (i64.or (i64.shl (local.get $closing) (i64.const 1)) (local.get $wasClosing))
        (i64.xor (i64.or (local.get $mayPrecede) (local.get $returns)) (i64.const -1))))
      (if (i64.ne (i64.const 0)) (then (return (i32.const -1))))

      (local.set $wasInside (i64.shr_s (local.get $inside) (i64.const 63)))
      (local.set $wasClosing (i64.shr_u (local.get $closing) (i64.const 63)))
      (local.set $wasReturn (i64.shr_u (local.get $returns) (i64.const 63)))
      (local.set $mightPrecede (i64.shr_u (local.get $mayPrecede) (i64.const 63)))

      (local.set $marks (i64.or (local.get $feeds)
        (i64.and (local.get $delimiters) (i64.xor (local.get $inside) (i64.const -1)))))
      (block $done
        (loop $nextMark
          (br_if $done (i64.eqz (local.get $marks)))
          (local.set $bit (i64.ctz (local.get $marks)))
          (local.set $marks (i64.and (local.get $marks) (i64.sub (local.get $marks) (i64.const 1))))
          (local.set $position (i32.add (local.get $at) (i32.wrap_i64 (local.get $bit))))
          (if (i32.and (i32.wrap_i64 (i64.shr_u (local.get $feeds) (local.get $bit))) (i32.const 1))
            (then
              ;; The row's last cell ends here, or at the CR before.
              (i32.store (local.get $bound) (i32.sub (local.get $position)
                (i32.and (i32.wrap_i64 (i64.shr_u (local.get $afterReturn) (local.get $bit))) (i32.const 1))))
              (local.set $bound (i32.add (local.get $bound) (i32.const 4)))
              (i32.store (local.tee $row (i32.add (local.get $row) (i32.const 4)))
                (i32.shr_u (i32.sub (local.get $bound) (local.get $bounds)) (i32.const 2)))))
          (i32.store (local.get $bound) (local.get $position))
          (local.set $bound (i32.add (local.get $bound) (i32.const 4)))
          (br $nextMark)))

      (br_if $nextWindow (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $length))))

    (i32.shr_u (i32.sub (local.get $row) (local.get $rowAt)) (i32.const 2)))

  ;; Lists at `$found` the rows that deserve a closer look, and returns how many there are. It may list too many.
  ;; The tables hold what `Endings` and `CsvShape` describe.
  (func (export "sift") (param $rows i32) (param $bounds i32) (param $rowAt i32) (param $width i32) (param $probe i32)
    (param $endings i32) (param $lastBytes i32) (param $blankStarts i32) (param $labelColumns i32)
    (param $found i32) (result i32)
    (local $row i32) (local $count i32) (local $first i32) (local $cells i32)
    (local $at i32) (local $end i32) (local $column i32) (local $columnsEnd i32) (local $word i32)

    (loop $nextRow
      (if (i32.ge_u (local.get $row) (local.get $rows)) (then (return (local.get $count))))
      (local.set $first (i32.load (local.get $rowAt)))
      (local.set $cells (i32.add (local.get $bounds) (i32.shl (local.get $first) (i32.const 2))))
      (local.set $at (i32.add (i32.load (local.get $cells)) (i32.const 1)))
      (block $ordinary
        (block $unusual
          ;; Endings are read as words, which must not start before the memory.
          (br_if $unusual (i32.lt_u (local.get $at) (i32.const 5)))
          (br_if $unusual (i32.ne (i32.sub (i32.load offset=4 (local.get $rowAt)) (local.get $first))
            (i32.add (local.get $width) (i32.const 1))))
          (br_if $unusual (i32.load8_u (i32.add (local.get $blankStarts) (i32.load8_u (local.get $at)))))
          (br_if $unusual (i32.eq (i32.load16_u (local.get $at)) (i32.const 0x2222)))

          ;; The probed cell must start with a digit, after any quote and any space or sign.
          (if (i32.ge_s (local.get $probe) (i32.const 0))
            (then
              (local.set $column (i32.add (local.get $cells) (i32.shl (local.get $probe) (i32.const 2))))
              (local.set $at (i32.add (i32.load (local.get $column)) (i32.const 1)))
              (local.set $at (i32.add (local.get $at) (i32.eq (i32.load8_u (local.get $at)) (i32.const 0x22))))
              (local.set $at (i32.add (local.get $at) (i32.lt_u (i32.load8_u (local.get $at)) (i32.const 0x30))))
              (br_if $unusual (i32.ge_s (local.get $at) (i32.load offset=4 (local.get $column))))
              (br_if $unusual (i32.gt_u (i32.sub (i32.load8_u (local.get $at)) (i32.const 0x30)) (i32.const 9)))))

          (local.set $column (local.get $cells))
          (local.set $columnsEnd (i32.add (local.get $cells) (i32.shl (local.get $labelColumns) (i32.const 2))))
          (loop $nextColumn
            ;; Most cells are ruled out by their last byte, before any quote.
            (loop $nextLastByte
              (br_if $ordinary (i32.ge_u (local.get $column) (local.get $columnsEnd)))
              (local.set $end (i32.sub (i32.load (local.tee $column (i32.add (local.get $column) (i32.const 4)))) (i32.const 4)))
              (local.set $at (i32.sub (local.get $end) (i32.eq (i32.load8_u offset=3 (local.get $end)) (i32.const 0x22))))
              (br_if $nextLastByte (i32.eqz (i32.load8_u (i32.add (local.get $lastBytes) (i32.load8_u offset=3 (local.get $at)))))))
            (local.set $word (i32.load (local.get $at)))
            ;; An empty cell in quotes is not padding.
            (br_if $nextColumn (i32.eq (i32.load16_u offset=2 (local.get $end)) (i32.const 0x2222)))
            (br_if $nextColumn (i32.eqz (i32.or
              (i32.and (i32.load8_u (i32.add (local.get $endings) (i32.shr_u (local.get $word) (i32.const 16)))) (i32.const 1))
              (i32.and (i32.load8_u (i32.add (local.get $endings)
                (i32.shr_u (i32.mul (local.get $word) (i32.const 0x9e3779b1)) (i32.const 16)))) (i32.const 2)))))))

        (i32.store (i32.add (local.get $found) (i32.shl (local.get $count) (i32.const 2))) (local.get $row))
        (local.set $count (i32.add (local.get $count) (i32.const 1))))

      (local.set $row (i32.add (local.get $row) (i32.const 1)))
      (local.set $rowAt (i32.add (local.get $rowAt) (i32.const 4)))
      (br $nextRow))
    (unreachable)))
