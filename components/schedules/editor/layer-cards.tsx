'use client';

import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useFieldArray, useFormContext } from 'react-hook-form';
import { Button } from '@/components/ui/button';
import { Card, CardContent, CardHeader, CardTitle } from '@/components/ui/card';
import { MOST_LAYERS, type ScheduleSettings } from '@/lib/on-call/schema';
import { LayerFields } from './layer-fields';
import { newLayer } from './new-layer';

export function LayerCards(): ReactNode {
  const { control, getValues } = useFormContext<ScheduleSettings>();
  const { fields, append, remove, swap } = useFieldArray({ control, name: 'layers' });
  return (
    <>
      {fields.map(({ id }, index) => (
        <Card key={id} role="group" aria-label={`Layer ${index + 1}`}>
          <CardHeader className="flex-row items-center">
            <CardTitle className="flex-1">Layer {index + 1}</CardTitle>
            {fields.length > 1 &&
              [index - 1, index + 1].map((to) => (
                <Button
                  key={to - index}
                  variant="ghost"
                  size="icon-sm"
                  aria-label={`Move layer ${index + 1} ${to < index ? 'up' : 'down'}`}
                  disabled={!fields[to]}
                  onClick={() => swap(index, to)}
                >
                  {to < index ? <ArrowUp /> : <ArrowDown />}
                </Button>
              ))}
            <Button
              variant="ghost"
              size="icon-sm"
              aria-label={`Remove layer ${index + 1}`}
              onClick={() => remove(index)}
            >
              <Trash2 />
            </Button>
          </CardHeader>
          <CardContent>
            <LayerFields index={index} />
          </CardContent>
        </Card>
      ))}
      <div className="flex items-center gap-3">
        <Button
          variant="outline"
          disabled={fields.length >= MOST_LAYERS}
          onClick={() => append(newLayer(getValues('timeZone')))}
        >
          <Plus />
          Add layer
        </Button>
        <p className="text-xs text-muted-foreground">A later layer wins wherever it has someone on call.</p>
      </div>
    </>
  );
}
